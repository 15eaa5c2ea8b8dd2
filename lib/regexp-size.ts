const TOKEN = /\{(\d+)(?:,(\d*))?\}|\\[pP]|\\.|./gs;
/** Go refuses a larger count. */
const MOST_REPEATS = 1000;
const UNICODE_CLASS = 50;

/**
 * About how long a regular expression is with its counted repetitions written out. Compiling it takes
 * time by that size, so this must be known before. It takes any text.
 */
export function regExpSize(source: string): number {
  const outer: number[] = [];
  let [size, last] = [0, 0];
  for (const [token, least, most] of source.matchAll(TOKEN)) {
    if (least !== undefined) {
      size += last * Math.max(0, Math.min(Number(most || least), MOST_REPEATS) - 1);
      last = 0;
      continue;
    }
    if (token === "(") outer.push(size);
    last = token === ")" ? size - (outer.pop() ?? 0) : 1;
    size += /^\\p$/i.test(token) ? UNICODE_CLASS : 1;
  }
  return size;
}
