const BRACKETED_UNIT = /\s+[([]([^()[\]]+)[)\]]$/;
const SUFFIXED_UNIT =
  /[_ .](mm|cm|m|km|in|ft|mi|mg|g|kg|lbs?|oz|ml|l|ms|s|sec|min|hrs?|days|years|yrs|usd|eur|gbp|pct|percent|kwh|mph|ppm)$/i;

/** The unit that a column's name ends in, as in "Income (k$)" or "body_mass_g". */
export const unitOf = (name: string): string | undefined =>
  (BRACKETED_UNIT.exec(name) ?? SUFFIXED_UNIT.exec(name))?.[1].toLowerCase();

function spoken(name: string): string {
  const words = (name.replace(BRACKETED_UNIT, '').replace(SUFFIXED_UNIT, '') || name)
    .replace(/([a-z]{2})([A-Z][a-z])/g, '$1 $2')
    .split(/[_\s]+|(?<=[a-z]{2})\.(?=[A-Za-z]{2})/);
  // Only plain capitalised words are lowered, so that pH and NOx stay as they are.
  const text = words.map((word) => (/^[A-Z][a-z]{2,}$/.test(word) ? word.toLowerCase() : word)).join(' ');
  return text.trim() || name;
}

/** The names as a sentence would have them: "Annual Income (k$)" is "annual income". No two become the same. */
export function spokenNames(names: string[]): string[] {
  const short = names.map(spoken);
  return short.map((each, at) => (short.indexOf(each) === short.lastIndexOf(each) ? each : names[at]));
}
