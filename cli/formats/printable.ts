const TAB = "    ";

/** A checked file must not be able to send the terminal commands. */
export function printable(text: string): string {
  return text.replaceAll("\t", TAB).replace(/[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu, "\uFFFD");
}
