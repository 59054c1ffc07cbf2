/** A name as lower-case words between single spaces: `CustomerID` and `customer_id` are both `customer id`. */
export const wordsOf = (name: string): string =>
  name
    .replace(/(\p{Ll})(?=\p{Lu})|(\p{Lu})(?=\p{Lu}\p{Ll}{2})|(\p{L})(?=\d)/gu, '$& ')
    .replace(/[^\p{L}\d#]+/gu, ' ')
    .trim()
    .toLowerCase();
