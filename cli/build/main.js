// npm run build [-- cli | web] [--if-stale]
import { parseArgs } from "node:util";
import { undoGlobalLink } from "./global-link.js";
import { isNestedInstall } from "./install.js";
import { setUp } from "./parts.js";

const { values, positionals } = parseArgs({
  options: { "if-stale": { type: "boolean" } },
  allowPositionals: true,
});
if (positionals.some((name) => name !== "cli" && name !== "web")) {
  console.error("The parts to build are cli and web.");
  process.exit(2);
}
undoGlobalLink();
if (!isNestedInstall)
  setUp({ names: positionals.length > 0 ? positionals : undefined, ifStale: values["if-stale"] });
