/** Reads an option that may be given more than once. */
export const collect = (value: string, earlier: unknown): string[] => [
  ...(Array.isArray(earlier) ? (earlier as string[]) : []),
  value,
];
