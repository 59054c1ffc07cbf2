/** For a use of localStorage, which may be blocked or full while the page works all the same. */
export function ifAllowed<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
