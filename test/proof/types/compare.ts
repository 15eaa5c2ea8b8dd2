/** Compares the resolver with go/types, expression by expression. */
import { execFileSync, spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { createInterface } from "node:readline";
import { loadParser } from "@/checker/engine/parser";
import { parseGoMod } from "@/checker/engine/snapshot/modules";
import { dirOf, pathClassifier } from "@/checker/engine/snapshot/scope";
import { isSource, splitFile } from "@/checker/engine/source/source-file";
import { readChunk } from "@/checker/engine/syntax/read-chunk";
import { PackageIndex } from "@/checker/engine/types/package-index";
import { Scopes } from "@/rules/go/scope";
import { formatType } from "@/rules/go/types/format";
import { isUntyped } from "@/rules/go/types/universe";

/** Nodes that only wrap an expression, or have the extent of one by chance. */
const WRAPPER = /_(?:list|statement|declaration|spec|elem|element|constraint|clause|content)$|^source_file$/;
const GO = { ...process.env, GOPROXY: "off", GOTOOLCHAIN: "local", GOFLAGS: "" };

const plain = (type) =>
  type.replace(/(?<![\w./])(?:byte|rune)\b/g, (name) => (name === "byte" ? "uint8" : "int32"));

/** A dependency's type is unknown: it has the name that it was written with, which may be an alias. */
const namesDependency = (type, module) =>
  /(?<![\w./-])[\w-]+\.[\w.-]+\//.test(type.replaceAll(module, "own"));

function indexOf(root) {
  const classify = pathClassifier([], []);
  const paths = readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)))
    .filter(classify);
  const modules = paths.filter((path) => !path.endsWith(".go"));
  const index = new PackageIndex(() => false);
  const byDir = new Map(
    modules.map((path) => [dirOf(path), parseGoMod(path, readFileSync(join(root, path), "utf8"))]),
  );
  index.setModules(byDir);
  const sources = new Map();
  for (const path of paths.filter((path) => path.endsWith(".go"))) {
    const source = splitFile(path, readFileSync(join(root, path)));
    if (!isSource(source)) continue;
    sources.set(path, source);
    index.setFile(path, source, true);
  }
  return { index, sources, module: byDir.get("").path };
}

/** go/types gives an untyped value the type that its context converts it to. */
function isRight({ type, value }, expected, expectedValue) {
  const isExact = typeof value === "bigint" || typeof value === "boolean";
  if (isExact && expectedValue !== "other" && expectedValue !== "" && String(value) !== expectedValue)
    return false;
  if (isUntyped(type)) return expectedValue !== "" || !/^(?:[*[(]|map|func|struct|chan)/.test(expected);
  return plain(formatType(type)) === plain(expected);
}

export async function compareTypes(root: string, scratch: string) {
  const parser = await loadParser();
  const { index, sources, module } = indexOf(root);
  const oracle = join(scratch, "oracle");
  execFileSync("go", ["build", "-o", oracle, join(import.meta.dirname, "oracle.go")], { env: GO });
  const GOROOT = execFileSync("go", ["env", "GOROOT"], { env: GO, encoding: "utf8" }).trim();
  const child = spawn(oracle, [root, module], {
    env: { ...GO, GOROOT },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const totals = { expressions: 0, given: 0, calls: 0, resolvedCalls: 0, wrong: [], unresolved: [] };
  for await (const line of createInterface({ input: child.stdout })) {
    const { path, expressions } = JSON.parse(line);
    const source = sources.get(path);
    if (!source || source.bytes.length !== readFileSync(join(root, path)).length) continue;
    const known = new Map(expressions.map(([start, end, ...rest]) => [`${start} ${end}`, rest]));
    let [offset, counted] = [0, 0];
    for (const chunk of source.chunks) {
      offset += source.bytes.toString("utf8", counted, chunk.start).length;
      counted = chunk.start;
      let syntax;
      try {
        syntax = readChunk(parser, source.bytes.toString("utf8", chunk.start, chunk.end), chunk.start === 0);
      } catch {
        continue;
      }
      const scopes = new Scopes((type) => syntax.nodes.filter((node) => node.type === type));
      const go = index.resolverFor(path, new Set()).typesIn({ ...syntax, scopes });
      for (const node of syntax.nodes) {
        const [expected, value] = known.get(`${offset + node.start} ${offset + node.end}`) ?? [];
        if (expected === undefined || WRAPPER.test(node.type)) continue;
        const operand = go.evaluate(node);
        const { type } = operand;
        // go/types gives a generic function or type the arguments of its use.
        if (type.typeParameters?.length > 0) continue;
        const ours = formatType(type);
        const isGiven = type.kind !== "unknown" && !ours.includes("?") && !namesDependency(ours, module);
        const where = () => `${path}:${chunk.line + node.row}: ${node.text.split("\n")[0].slice(0, 70)}`;
        totals.expressions++;
        if (isGiven) totals.given++;
        // Of an expression that later constants repeat, go/types keeps the last value.
        if (isGiven && !isRight(operand, expected, value && node.text.includes("iota") ? "other" : value))
          totals.wrong.push(`${where()} is ${expected} ${value}, not ${ours} ${operand.value ?? ""}`);
        if (node.type !== "call_expression") continue;
        totals.calls++;
        if (type.kind !== "unknown" || go.signatureOf(node)) totals.resolvedCalls++;
        else totals.unresolved.push(where());
      }
    }
  }
  return totals;
}
