// npm run bench -- [--all-packs] [--changes | --install | --linters] [--scaling] [--large] <repository URL or path>...
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { findProgram } from "@/test/support/programs";
import { benchInstall } from "./install";
import { benchLarge } from "./large";
import { benchLinters } from "./linters";
import { benchRepository } from "./repository";
import { benchScaling } from "./scaling";

const { values, positionals } = parseArgs({
  options: {
    "all-packs": { type: "boolean" },
    changes: { type: "boolean" },
    linters: { type: "boolean" },
    install: { type: "boolean" },
    scaling: { type: "boolean" },
    large: { type: "boolean" },
  },
  allowPositionals: true,
});

function refuse(message: string) {
  console.error(message);
  process.exit(2);
}

if (positionals.length === 0 && !values.scaling && !values.large)
  refuse(
    "Usage: npm run bench -- [--all-packs] [--changes | --install | --linters] [--scaling] [--large] <repository URL or path>...",
  );
const baseline = values.linters ? "golangci-lint" : "revive";
if (positionals.length > 0 && !values.changes && !values.install && !findProgram([baseline]))
  refuse(`The benchmark compares with ${baseline}, which is not on PATH.`);

async function inScratch(work: (folder: string) => Promise<void>) {
  const folder = mkdtempSync(join(tmpdir(), "idiometer-bench-"));
  try {
    await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

// npm moved to the package's folder, but a relative path means where the user typed it.
process.chdir(process.env.INIT_CWD ?? ".");
console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}`);
const options = { allPacks: values["all-packs"], changesOnly: values.changes };
const bench = values.install ? benchInstall : values.linters ? benchLinters : benchRepository;
for (const source of positionals) await inScratch((folder) => bench(source, folder, options));
if (values.scaling) await inScratch(benchScaling);
if (values.large) await inScratch(benchLarge);
