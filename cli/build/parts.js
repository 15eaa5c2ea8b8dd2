import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { installIfNeeded } from "./install.js";
import { ROOT, run, step } from "./run.js";

const SHARED = ["package.json", "package-lock.json", "tsconfig.json", "app", "lib", "prisma", "reports"];
const runTypeScript = (file) => run(process.execPath, ["--import", "tsx", file]);

/** Each part's stamp holds a hash of the sources that it was last built from. */
const PARTS = {
  cli: {
    title: "Building the command line",
    sources: [...SHARED, "checker", "cli", "rules", "worker"],
    stamp: "dist/sources.sha256",
    build: () => runTypeScript("cli/build/bundle.ts"),
  },
  web: {
    title: "Building the dashboard",
    sources: [...SHARED, "next.config.js"],
    stamp: ".next/sources.sha256",
    // A Turbopack build answers 500 once it is packed and installed elsewhere.
    build: () =>
      run(process.execPath, ["node_modules/next/dist/bin/next", "build", "--webpack"], {
        NODE_ENV: "production",
        NEXT_TELEMETRY_DISABLED: "1",
      }),
  },
};

function filesIn(name) {
  if (name === "prisma/generated") return [];
  const full = path.join(ROOT, name);
  if (!statSync(full).isDirectory()) return [name];
  return readdirSync(full)
    .sort()
    .flatMap((child) => filesIn(`${name}/${child}`));
}

function hashOf(sources) {
  const hash = createHash("sha256");
  for (const file of sources.flatMap(filesIn))
    hash.update(`${file}\0`).update(readFileSync(path.join(ROOT, file)));
  return hash.digest("hex");
}

/** Installs what is missing, then builds these parts: always, or only if their sources have changed. */
export function setUp({ names = Object.keys(PARTS), ifStale }) {
  installIfNeeded();
  const due = names
    .map((name) => ({
      ...PARTS[name],
      stamp: path.join(ROOT, PARTS[name].stamp),
      hash: hashOf(PARTS[name].sources),
    }))
    .filter(({ stamp, hash }) => !ifStale || !existsSync(stamp) || readFileSync(stamp, "utf8") !== hash);
  if (due.length > 0 || !existsSync(path.join(ROOT, "prisma/generated"))) {
    step("Generating the database client", () => runTypeScript("prisma/scripts/generate.ts"));
  }
  for (const { title, build, stamp, hash } of due) {
    rmSync(stamp, { force: true });
    step(title, build);
    writeFileSync(stamp, hash);
  }
}
