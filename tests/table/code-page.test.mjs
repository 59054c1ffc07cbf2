import assert from 'node:assert/strict';
import { test } from 'node:test';
import { importSource, readTable } from './support.mjs';

/** TextEncoder writes only UTF-8, so this inverts the decoder. */
function encoderFor(encoding) {
  const decoder = new TextDecoder(encoding);
  const codes = new Map();
  for (let lead = 0xff; lead > 0x80; lead--) {
    for (let trail = 0x40; trail < 0xff; trail++)
      codes.set(decoder.decode(Uint8Array.of(lead, trail)), [lead, trail]);
    codes.set(decoder.decode(Uint8Array.of(lead)), [lead]);
  }
  return (text) => Uint8Array.from([...text].flatMap((letter) => codes.get(letter) ?? letter.charCodeAt(0)));
}

// Each is a file: rows between spaces, and cells between commas.
const files = {
  gbk: [
    '姓名,年龄,收入 张伟,1,2 王芳,3,4',
    '地区,理论,面积 北京,1,2 广东,3,4 河南,5,6',
    '城市,人口',
    '价格,利率',
    '长度,宽度,高度',
    '编号,成绩 李娜,1 刘强,2 陈静,3',
    '名称,金额',
    '年龄',
    '性别,身高（厘米） 男,1 女,2 男,3 女,4',
  ],
  'euc-kr': [
    '이름,나이,소득 김민준,1,2 이서연,3,4',
    '지역,인구,면적 서울,1,2 부산,3,4 대구,5,6',
    '가격,수량',
    '길이,너비,높이',
    '꽃잎,품종,무게',
    '나이',
    '성별,키,몸무게 남,1,2 여,3,4',
    '상호명,매출액,면적(㎡) 떡볶이,1,2 빵집,3,4',
  ],
  shift_jis: ['名前,年齢 佐藤,1 鈴木,2', '性別,データ 男,1 女,2'],
  'windows-1251': ['Имя,Возраст Иван,1', 'ГОРОД,ЦЕНА', 'РОСТ,МАССА'],
  'windows-1252': ['Öl,Äpfel,Übung', 'Größe,Länge', 'Été,Année', 'São,Ação', 'µg,°C,m²'],
};
for (const [encoding, texts] of Object.entries(files)) {
  test(`${encoding} is told from the other code pages`, async () => {
    const encode = encoderFor(encoding);
    for (const text of texts) {
      const { settings } = await readTable(encode(`${text.replaceAll(' ', '\n')}\n1,2\n`));
      assert.equal(settings.encoding, encoding, text);
    }
  });
}

const commonLetters = {
  'euc-kr': `
    가각간감강개객거건격결경계고공과관광교구국군권규균그근금급기길김나날남내너넓년노농높누는능니다단달담
    당대더도독동두드등디라락란래량러력령로록료류률리림마만말매면명모목몸무문물미민바박반발방배백번법변별
    병보복본부북분비빈사산상색생서석선설성세소속손송수숙순술스습승시식신실심아안액약양어업에여역연열영예
    오온요용우운울원월위유육윤율은을음의이익인일임입자작장재저적전점정제조족종주준중증지직진질차창책천철
    체초총최출충치코크키타태터토통트특파판평폭표품프피하학한함합항해행허현형혜호홍화환활황회횟효후훈희`,
  gbk: `
    丁不东个丽买了二产京人代价份企会何例光入全公关其内军农冯出分刘刚利别到前力动化北区华单南历发取口可号
    合吉名后含和品器国地均城基多大女好娜娟宁安定客家宽密对川工平年广庆度建强当彭得徽情成户技据敏斌方日明
    曹期本机李来杰林果标格梁次款每比民气江河法波津活流浓海润湖满点热片牌率理瓣甘电男的目磊离科积称空第等
    签管类红级经结绩编罗老而胡能花芳蒙计记评购贵贷费起超距路进邓部郭都量金长门间陈青静面韩顾频额风飞马高
    鹏黄黑龄龙`,
};

test('the packed lists hold these letters', async () => {
  const { COMMON } = await importSource('web/table/korean.ts');
  for (const [encoding, letters] of Object.entries(commonLetters)) {
    const encode = encoderFor(encoding);
    const places = [...letters.replace(/\s/g, '')]
      .map(encode)
      .map(([lead, trail]) => (lead - 0xb0) * 94 + trail - 0xa1)
      .sort((a, b) => a - b);
    const packed = String.fromCharCode(...places.map((place, at) => 40 + place - (places[at - 1] ?? 0)));
    assert.equal(COMMON[encoding], packed);
  }
});
