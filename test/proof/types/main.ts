// npm run proof:types -- MODULE_FOLDER...
// Prints a row for each Go module, and on standard error what was wrong or unresolved.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { compareTypes } from "./compare";

const share = (part, whole) => `${((100 * part) / whole).toFixed(3)}%`;
const scratch = mkdtempSync(join(tmpdir(), "idiometer-types-"));
console.log(
  "| Module | Expressions | With a type | Wrong | Right | Calls resolved |\n|---|--:|--:|--:|--:|--:|",
);
for (const root of process.argv.slice(2)) {
  const { expressions, given, wrong, calls, resolvedCalls, unresolved } = await compareTypes(
    resolve(root),
    scratch,
  );
  for (const line of wrong) console.error(`wrong: ${line}`);
  for (const line of unresolved) console.error(`unresolved: ${line}`);
  const cells = [
    basename(root),
    expressions,
    given,
    wrong.length,
    share(given - wrong.length, given),
    share(resolvedCalls, calls),
  ];
  console.log(`| ${cells.join(" | ")} |`);
}
rmSync(scratch, { recursive: true });
