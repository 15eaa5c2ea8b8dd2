/** The bases, sizes and formats that package strconv accepts. */
import type { CallCheck } from "@/rules/go/callees";
import { constantInteger, expectFor, idsIn } from "./checks";

/** `problemOf` gives staticcheck's words for a value that the parameter does not accept. */
function accepts(
  position: number,
  parameter: string,
  problemOf: (value: number) => string | false,
): CallCheck {
  return ({ callee, args }, go) => {
    const value = constantInteger(args[position], go);
    if (value === undefined) return;
    const problem = problemOf(Number(value)) || undefined;
    const advice = `${args[position]!.text} is no valid ${parameter} for ${callee.name}`;
    expectFor("SA1030", go, args[position]!, !problem, advice, { parameter, problem });
  };
}

const floatSize = (position: number, least = 32): CallCheck =>
  accepts(
    position,
    "bitSize",
    (size) =>
      size !== least && size !== least * 2 && `argument is invalid, must be either ${least} or ${least * 2}`,
  );

const integerSize = accepts(
  2,
  "bitSize",
  (size) => (size < 0 || size > 64) && "argument is invalid, must be within 0 and 64",
);

const base = (position: number, mayBeZero = false): CallCheck =>
  accepts(position, "base", (value) => {
    if (value > 36) return "must not be larger than 36";
    if (value >= 2 || (mayBeZero && value === 0)) return false;
    return `must not be smaller than 2${mayBeZero ? ", unless it is 0" : ""}`;
  });

const format = (position: number): CallCheck =>
  accepts(position, "fmt", (code) => {
    const letter = String.fromCharCode(code);
    return !"beEfgGxX".includes(letter) && `argument is invalid: unknown format '${letter}'`;
  });

export const STRCONV_CHECKS: [string[], CallCheck][] = [
  [idsIn("strconv", "ParseInt ParseUint"), base(1, true)],
  [idsIn("strconv", "ParseInt ParseUint"), integerSize],
  [idsIn("strconv", "FormatInt FormatUint"), base(1)],
  [idsIn("strconv", "AppendInt AppendUint"), base(2)],
  [idsIn("strconv", "FormatFloat FormatComplex"), format(1)],
  [["strconv.AppendFloat"], format(2)],
  [["strconv.ParseFloat"], floatSize(1)],
  [["strconv.FormatFloat"], floatSize(3)],
  [["strconv.AppendFloat"], floatSize(4)],
  [["strconv.ParseComplex"], floatSize(1, 64)],
  [["strconv.FormatComplex"], floatSize(3, 64)],
];
