import { formatCount } from '../table/wording.js';

const LONGEST_CELL = 40;
const MOST_LISTED = 4;

export const clip = (text: string): string =>
  text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL - 1)}…` : text;

/** "a, b and c", or the first few "and 9 more". Only those that are shown are named. */
export function listedAs<Item>(items: Item[], nameOf: (item: Item) => string, most = MOST_LISTED): string {
  const shown = items.length > most + 1 ? items.slice(0, most) : items;
  const more = shown === items ? [] : [`${formatCount(items.length - most)} more`];
  return new Intl.ListFormat('en-GB').format([...shown.map((item) => nameOf(item)), ...more]);
}

export const listed = (names: string[], most?: number): string => listedAs(names, clip, most);
