/** perfsprint's names for the kinds of conversion, which its settings turn on and off. */
export const KINDS = [
  "integer-format",
  "int-conversion",
  "bool-format",
  "hex-format",
  "string-format",
  "sprintf1",
  "strconcat",
  "err-error",
] as const;

export type Kind = (typeof KINDS)[number];

/** A cheaper way to turn one value into text. */
export interface Conversion {
  /** Each of these must be on. The first is the one that perfsprint's message names. */
  kinds: [Kind, ...Kind[]];
  /** What perfsprint calls it. */
  name: string;
  /** The call, with `$` for the value; undefined if it cannot stand wherever a call does. */
  code?: string;
}

function integer(name: string, code: string, isExact: boolean): Conversion {
  return {
    kinds: isExact ? ["integer-format"] : ["integer-format", "int-conversion"],
    name: `faster strconv.${name}`,
    code: `strconv.${name}(${code})`,
  };
}

/** Whether a format is some text with one `%s` at either end. */
function isConcatenation(format: string): boolean {
  return (
    format !== "%s" && /^%s|%s$/.test(format) && !format.replace("%s", "").replaceAll("%%", "").includes("%")
  );
}

/** Whether a value of some type could be converted without this format. */
export function isSimpleFormat(format: string): boolean {
  return /^%[dvxts]$/.test(format) || isConcatenation(format);
}

export function conversionFor(format: string, type: string): Conversion | undefined {
  const isDecimal = format === "%d" || format === "%v";
  const isText = format === "%s" || format === "%v";
  if (type === "string" && isText) return { kinds: ["string-format"], name: "just using the string" };
  if (type === "string" && isConcatenation(format))
    return { kinds: ["string-format", "strconcat"], name: "string concatenation" };
  if (type === "error" && isText) return { kinds: ["err-error"], name: "err.Error()" };
  if (type === "bool" && (format === "%t" || format === "%v"))
    return { kinds: ["bool-format"], name: "faster strconv.FormatBool", code: "strconv.FormatBool($)" };
  if (/^\[\w*\](?:byte|uint8)$/.test(type) && format === "%x")
    return { kinds: ["hex-format"], name: "faster hex.EncodeToString" };
  if (isDecimal && type === "int") return integer("Itoa", "$", true);
  if (isDecimal && type === "int64") return integer("FormatInt", "$, 10", true);
  if (isDecimal && /^(?:int(?:8|16|32)|rune)$/.test(type)) return integer("Itoa", "int($)", false);
  if (!/^(?:uint\d*|byte)$/.test(type) || !(isDecimal || format === "%x")) return undefined;
  const isExact = type === "uint64";
  return integer("FormatUint", `${isExact ? "$" : "uint64($)"}, ${isDecimal ? 10 : 16}`, isExact);
}
