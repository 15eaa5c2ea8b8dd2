import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { toCsv } from "@/reports/render/csv";

test("numbers, booleans and gaps are written plainly", () => {
  expect(
    toCsv([
      ["a", "b", "c", "d"],
      [-3, 97.5, null, false],
    ]),
  ).toBe("a,b,c,d\n-3,97.5,,false\n");
});

test.each(["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", "\r\n=1", "  =1", "\n=1", "＝1"])(
  "%j is no formula",
  (text) => {
    expect(parse(toCsv([[text, 1]]))).toEqual([[`'${text}`, "1"]]);
  },
);

test("any text reads back as one cell, at most behind an apostrophe", () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@,;"\n\t aé', "\r\n") });
  fc.assert(
    fc.property(text, (cell) => {
      const [row, ...rest] = parse(toCsv([[cell, "end"]]));
      expect(rest).toEqual([]);
      expect(row[0].replace(/^'/, "")).toBe(cell);
      expect(row[0]).not.toMatch(/^\s*[=+\-@]/);
    }),
    { seed: 4 },
  );
});

test("characters that a terminal would obey are spelled out", () => {
  expect(toCsv([["a\x1b[2J\x9b", "b\rc"]])).toBe('a\\u001b[2J\\u009b,"b\\u000dc"\n');
});
