/** `*` is any characters and `?` is one. It only ever returns to the last star, so no pattern takes long. */
export function matchesWildcard(pattern: string, term: string): boolean {
  let at = 0;
  let star = -1;
  let resume = 0;
  for (let index = 0; index < term.length; ) {
    if (pattern[at] === '*') {
      star = at++;
      resume = index;
    } else if (pattern[at] === '?' || pattern[at] === term[index]) {
      index += pattern[at++] === '?' && (term.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
    } else if (star >= 0) {
      at = star + 1;
      index = ++resume;
    } else return false;
  }
  while (pattern[at] === '*') at++;
  return at === pattern.length;
}
