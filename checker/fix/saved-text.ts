/** Fixes apply to text with LF line ends and no byte order mark. The saved file keeps its own. */
import { diffArrays } from "diff";

const BOM = "\ufeff";

export function plainText(saved: string): string {
  return (saved.startsWith(BOM) ? saved.slice(1) : saved).replaceAll("\r\n", "\n");
}

const linesOf = (text: string): string[] => text.split(/(?<=\n)/);

/** Gives plain text the byte order mark and line ends of the saved file. New lines get its most common line end. */
export function restoreEncoding(saved: string, plain: string): string {
  const mark = saved.startsWith(BOM) ? BOM : "";
  const lines = linesOf(saved.slice(mark.length));
  const withReturn = lines.filter((line) => line.endsWith("\r\n")).length;
  const without = lines.filter((line) => line.endsWith("\n")).length - withReturn;
  const usual = (text: string): string => (withReturn > without ? text.replaceAll("\n", "\r\n") : text);
  if (withReturn === 0 || without === 0) return mark + usual(plain);
  let next = 0;
  const runs = diffArrays(linesOf(plainText(saved)), linesOf(plain)).map(({ added, removed, value }) => {
    if (added) return usual(value.join(""));
    next += value.length;
    return removed ? "" : lines.slice(next - value.length, next).join("");
  });
  return mark + runs.join("");
}
