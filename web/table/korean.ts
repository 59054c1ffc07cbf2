/**
 * EUC-KR's 2,350 syllables have the bytes of as many Chinese characters in GBK, in 25 rows of 94 from B0 A1.
 * These are the places of the letters that names and headings mostly use, each as its distance from the one
 * before, plus 40. That is a third of their size as text; tests/table/code-page.test.mjs spells them out.
 */
export const COMMON = {
  'euc-kr':
    '())--.)9*>,-*-3**.7-))55)**,),,*\xa6-+17.:10);A/.2+*-,,2F)17?1*\x89))25);/-):@+8,,*+2L,+)-;+*D*3)+*/*)7-8),,)*;))I*z+1+/6)+*/*>)*.C))*F.*)))**\x83*71//100)*)0,/*J/)*)1)40)))0)*2-))),).)2*;))++*8)/@*/>)))*\x831+8).6/-4,AaU/023?/I)=+S.339.0))+)*)0+;.),0**)*.-*-*S',
  gbk: '9`M52@2.+;;,EF00>,)*U8NM/)044.),+5*1,@/+,544462.*.<)40-/2,e32:-4/795,.)8.)).0)?*0)),/://,/)*-?7453)+1*4.2)311J-W-7*.7,-S+27+P+,0-;)LC3.3*)0,)*/<-4369*+C;<7-0K.,;23++,J1/)2*6<0)-@O/>1*.+B24+,)7/7I1+4/2E+2>0',
};

const ROW = 94;
const SYLLABLES = 25 * ROW;

/** Whether the bytes give more common letters as Korean than as Chinese. Each letter counts once. */
export function isKorean(bytes: Uint8Array): boolean {
  const places = new Set<number>();
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] > 127) places.add((bytes[at] - 0xb0) * ROW + bytes[++at] - 0xa1);
  }
  const [korean, chinese] = Object.values(COMMON).map((distances) => {
    let place = 0;
    return [...distances].filter((distance) => {
      place += distance.charCodeAt(0) - 40;
      return places.has(place);
    }).length;
  });
  return korean > chinese + [...places].filter((place) => place >= SYLLABLES).length;
}
