import fc from "fast-check";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { CATALOGUE } from "@/rules/catalogue";
import { checkTree } from "@/checker/engine/check";
import { loadParser } from "@/checker/engine/parser";
import { assemble } from "@/checker/engine/shapes/assembly";
import { Key } from "@/checker/engine/shapes/key";
import { Memo } from "@/checker/engine/shapes/memo";
import { FormatProofs } from "@/checker/engine/shapes/proofs";
import { Templates } from "@/checker/engine/shapes/templates";
import { isSource, splitFile } from "@/checker/engine/source/source-file";
import { formattingOf } from "@/checker/engine/syntax/formatting";
import * as gofmt from "@/checker/engine/syntax/gofmt";
import { parseChunk, readChunk } from "@/checker/engine/syntax/read-chunk";
import { filesIn, policyOf, treeOf } from "@/test/support/sources";
import { mutationsOf } from "./mutations";

const parser = await loadParser();

function chunksIn(folder: string) {
  return Object.entries(filesIn(join(import.meta.dirname, "../../fixtures", folder))).flatMap(
    ([path, content]) => {
      const file = path.endsWith(".go") ? splitFile(path, Buffer.from(content)) : undefined;
      return isSource(file)
        ? file.chunks.slice(1).map(({ start, end }) => file.bytes.toString("utf8", start, end))
        : [];
    },
  );
}

const CHUNKS = chunksIn("");

const describeNode = (node) =>
  `${node.field} ${node.type} ${node.start}-${node.end} ${node.row}-${node.endRow} in ${node.parent?.start}`;

function listed({ nodes, symbols, comments }) {
  const lines = [...nodes, ...comments].map((node) =>
    [node, ...node.tokens, ...node.children].map(describeNode),
  );
  return [symbols, ...lines].join("\n");
}

function attempt(read, text: string) {
  try {
    return read(parser, text, false);
  } catch (error) {
    return { error };
  }
}

/** Holds what shapes make of a chunk against the parser and gofmt on the whole of it. */
function compare(text: string) {
  const [syntax, whole] = [attempt(readChunk, text), attempt(parseChunk, text)];
  expect(syntax.error, text).toEqual(whole.error);
  if (syntax.error) return "invalid";
  expect(listed(syntax), text).toBe(listed(whole));
  const job = { text, context: { isFirst: false, hasTidyGap: true } };
  const formatting = formattingOf(job, syntax);
  expect(formatting, text).toEqual(formattingOf(job));
  return syntax.isSurelyFormatted ? formatting.verdict : "parsed whole";
}

const inFunction = (body: string) => `func f() {\n${body.replace(/^(?=.)/gm, "\t")}\n}\n`;

test("every fixture gets the same tree and formatting from its shapes as when it is read whole", () => {
  const outcomes = CHUNKS.map(compare);
  expect(outcomes.filter((outcome) => outcome === "formatted").length).toBeGreaterThan(CHUNKS.length * 0.8);
});

test("with shapes turned off, every rule gives the same results on every fixture", async () => {
  const tree = treeOf(filesIn(join(import.meta.dirname, "../../fixtures/rules")));
  const check = () => checkTree(tree, policyOf(...CATALOGUE.keys()));
  const withShapes = await check();
  vi.stubEnv("IDIOMETER_SHAPES", "off");
  const lookUps = vi.spyOn(Memo.prototype, "get");
  onTestFinished(() => {
    vi.unstubAllEnvs();
    lookUps.mockRestore();
  });
  expect(await check()).toEqual(withShapes);
  expect(lookUps).not.toHaveBeenCalled();
  expect(withShapes.findings.length).toBeGreaterThan(300);
});

test("code that is edited after its shapes have been learnt gets the same tree and formatting too", () => {
  const outcomes = new Set<string>();
  const edited = fc
    .constantFrom(...chunksIn("engine"))
    .chain((text) => fc.tuple(fc.constant(text), mutationsOf(text)));
  const property = fc.property(edited, (versions) => {
    for (const text of versions) outcomes.add(compare(text));
    // Passages are learnt from formatted code only.
    const tidied = gofmt.gofmtChunk(versions[1], false);
    if (tidied.outcome === "changed") [tidied.text, versions[1]].forEach(compare);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
  expect([...outcomes]).toEqual(
    expect.arrayContaining(["formatted", "unformatted", "parsed whole", "invalid"]),
  );
});

test.each([
  ["escapes", 'a := "\\xffb\\0012\\u00e9\\"// /*" + `` + ` \n`'],
  ["numbers and runes", "a := 0x1.Fp3 + 1.e5 + .05 + 1e-3 + 1_0i + 'é' + '\\'' + '\\x41'"],
  ["blank lines after a case", "switch {\ncase a:\n\tb() // c\n\n\t// d\ndefault:\n\n}"],
  ["a literal in a header", "for range []T{\n\t{1},\n} {\n\ta()\n}"],
  ["a block comment on lines of its own", "/*\n\ta\n\n\t  b\n*/\nc()\n/* d */\ne()"],
  ["a conversion over several lines", 'a := []byte(\n\t"b",\n)'],
])("shapes are enough for %s", (_, body) => {
  expect(compare(inFunction(body))).toBe("formatted");
});

test.each([
  ["a label on a case's line", "switch {\ncase a: b:\n\tc()\n}", "parsed whole"],
  ["a statement on a case's line", "switch {\ncase a: b()\n\tc()\n}", "parsed whole"],
  ["a label that ends a block", "a()\nend:", "parsed whole"],
  ["a name that is not ASCII", "größe := 1", "parsed whole"],
  ["elements with no comma between them", "a := []int{\n\t1\n\t2,\n}", "invalid"],
  ["blocks nested past the limit", "{\n".repeat(1200) + "}\n".repeat(1200), "invalid"],
])("the parser sees the whole of a chunk with %s", (_, body, outcome) => {
  expect(compare(inFunction(body))).toBe(outcome);
});

test.each([
  ["a key's width", "a := T{\n\tb:  1,\n\tcc: 2,\n}", "cc", "ccc"],
  ["a width before a comment", "a := 1  // b\ncc := 2 // d", "cc", "ccc"],
  ["a block comment's width", "a(1 /* b */)  // e\nd(2 /* cc */) // f", "cc", "ccc"],
  ["a field's width", "type T struct {\n\tb  int\n\tcc int\n}", "cc", "ccc"],
  ["the length of a one-line function", "a := func() { cc() }", "cc", "c".repeat(100)],
  ["the length of a one-line struct", "var a struct{ b cc }", "cc", "c".repeat(40)],
  ["the spelling of a number", "a := 0x1F", "0x", "0X"],
  ["the end of a comment", "a() // b", "// b", "// b "],
  ["what follows a comment's tab", "//\t+built a\nb()", "built", "build"],
  ["a block comment's margin", "/*\n\ta\n\tb\n*/\nc()", "\t\ta\n\t\tb", "a\nb"],
  ["a width below a blank line", "type T struct {\n\tlong int\n\n\tb  int\n\tcc int\n}", "cc", "ccc"],
  ["what a comment says", "// +built a\nb()", "built", "build"],
])("formatted code that changes only in %s is seen to be unformatted", (_, body, was, now) => {
  const text = inFunction(body);
  expect([compare(text), compare(text.replace(was, now))]).toEqual(["formatted", "unformatted"]);
});

test.each(["//Sum adds.", "// Sum adds ``a''.", "//  Sum adds.", "// Sum adds.\n//"])(
  "a doc comment that gofmt rewrites is not taken for the prose before it: %j",
  (doc) => {
    const documented = (comment: string) => compare(`${comment}\nfunc Sum() {\n\ta()\n}\n`);
    expect([doc.replace(/\/\/.*/g, "// Plain prose."), doc].map(documented)).toEqual([
      "formatted",
      "unformatted",
    ]);
  },
);

test.each([
  ["a comment in the margin before a closing bracket", "const (\n\ta = 1\n// b\n)\n"],
  ["a comment between a continuation and a label", "func f() {\n\ta := 1 +\n\t\t2\n\t// b\nc:\n\td()\n}\n"],
  ["a field of two lines among others", "type T struct {\n\ta int\n\n\tlongerThanATab c.\n\t\tD // e\n}\n"],
])("gofmt's word on %s stands, although it would pass the lines on their own", (_, text) => {
  expect(compare(text)).toBe("unformatted");
});

test.each([
  ['\t"a"\n\tb "b/c"\n\n\t. "a/b"\n\t_ "a/c"', "formatted", true],
  ['\t"b"\n\t"a"', "unformatted", false],
  ['\t"a"\n\t"a"', "unformatted", false],
  ['\t"a"\n\n\n\t"b"', "unformatted", false],
  ['\n\t"a"', "unformatted", false],
  ['\tb  "a"', "unformatted", false],
  ['\t"a" // b', "formatted", false],
])("the imports %j are %s", (list, outcome, isPlain) => {
  const text = `import (\n${list}\n)\n`;
  expect(compare(text)).toBe(outcome);
  expect(readChunk(parser, text, false).isSurelyFormatted()).toBe(isPlain);
});

test("an edit to a long function shows the parser and gofmt only the shape that is new", () => {
  const steps = Array.from({ length: 200 }, (_, step) => `if v${step} > ${step} {\n\tlog("${step}")\n}`);
  const [templates, proofs] = [new Templates(parser), new FormatProofs()];
  const read = (lines: string[]) => proofs.proves(assemble(inFunction(lines.join("\n")), templates).layout);
  expect(read(steps)).toBe(true);
  const [parsed, formatted] = [vi.spyOn(parser, "parseValid"), vi.spyOn(gofmt, "gofmtChunk")];
  expect(read(steps.with(100, 'if other > 1 {\n\twarn("renamed")\n\tcount++\n}'))).toBe(true);
  expect(parsed.mock.calls).toEqual([["{\na++\n}\n"]]);
  expect(formatted.mock.calls).toEqual([["func _() {\n\t{\n\t\ta++\n\t}\n}\n", false]]);
  vi.restoreAllMocks();
});

test("an edit to a struct shows gofmt only the fields between the blank lines around it", () => {
  const [templates, proofs] = [new Templates(parser), new FormatProofs()];
  const read = (name: string) => {
    const text = `type T struct {\n\tfirst int\n\n\t${name} bool\n\n\tlast string\n}\n`;
    return proofs.proves(assemble(text, templates).layout);
  };
  expect(read("middle")).toBe(true);
  const formatted = vi.spyOn(gofmt, "gofmtChunk");
  expect(read("renamed")).toBe(true);
  expect(formatted.mock.calls).toEqual([
    ["func _() {\n\ttype a struct {\n\t\trenamed bool\n\t}\n}\n", false],
  ]);
  vi.restoreAllMocks();
});

test("trees stay right when templates run out of room and are forgotten", () => {
  const templates = new Templates(parser, 2000);
  const assembled = CHUNKS.slice(0, 300).flatMap((text) => assemble(text, templates) ?? []);
  expect(assembled.length).toBeGreaterThan(200);
  for (const syntax of assembled)
    expect(listed(syntax)).toBe(listed(parseChunk(parser, syntax.root.source.text, false)));
});

test("a memo gives a key's last value or none, and the newest always", () => {
  const entry = fc.tuple(
    fc.string({ unit: fc.constantFrom("a", "b", "é"), maxLength: 6 }),
    fc.integer({ min: 1 }),
  );
  const property = fc.property(fc.array(entry, { size: "large" }), (entries) => {
    const [memo, model] = [new Memo(8, 4), new Map<string, number>()];
    for (const [text, value] of entries) {
      memo.set(new Key().write(text), value);
      model.set(text, value);
      expect(memo.get(new Key().write(text))).toBe(value);
    }
    for (const [text, value] of model) expect([0, value]).toContain(memo.get(new Key().write(text)));
  });
  fc.assert(property, { seed: 3 });
});

test("a memo tells apart two keys with one hash", () => {
  const [one, other] = ["83a01b5d", "0713c396"].map((text) => new Key().write(text));
  expect(one.hash()).toBe(other.hash());
  const memo = new Memo(8, 16);
  memo.set(one, 1);
  expect([memo.get(one), memo.get(other)]).toEqual([1, 0]);
});
