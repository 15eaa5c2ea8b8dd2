// Builds dist/: the command line with its threads, and the small checker that the dashboard serves.
import { mkdir, readdir, rm } from "node:fs/promises";
import path from "node:path";
import { hashEngineSources } from "@/checker/engine/version";
import { bundleChecker, packChecker } from "./checker-package";
import { bundle, writeBundle } from "./esbuild";

const OUTPUT = "dist";

const PROGRAMS = {
  main: "cli/main.ts",
  "policy-thread": "cli/serve/policy-thread.ts",
  "preview-process": "worker/preview/process.ts",
  "worker-thread": "worker/watchdog/thread.ts",
};

const versions = hashEngineSources()!;
const [full, checker] = await Promise.all([bundle(PROGRAMS, versions), bundleChecker(versions)]);
full.files.set("checker.tgz", await packChecker(checker));

await mkdir(OUTPUT, { recursive: true });
const outdated = (await readdir(OUTPUT)).filter((name) => name.endsWith(".js") && !full.files.has(name));
await writeBundle(full, OUTPUT);
await Promise.all(outdated.map((name) => rm(path.join(OUTPUT, name))));
