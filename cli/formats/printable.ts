import { escapeControls } from "@/lib/text";

const TAB = "    ";

/** Text as one line with no control characters, so that its length is its width. */
export function printable(text: string): string {
  return escapeControls(text.replaceAll("\t", TAB).replaceAll("\n", "\\n"));
}
