/** The names of node types, by number. 0 is no name. */
export const SYMBOLS: (string | undefined)[] = [undefined];

const numbers = new Map<string | undefined, number>([[undefined, 0]]);

/** A small number for a name, the same throughout a thread: an array is far quicker to index than a Map. */
export function symbolOf(name: string | undefined): number {
  let symbol = numbers.get(name);
  if (symbol === undefined) numbers.set(name, (symbol = SYMBOLS.push(name) - 1));
  return symbol;
}
