// Builds the small checker: an npm package with check, fix and rules, and no dependencies.
import { execFileSync } from "node:child_process";
import { copyFile, mkdtemp, readFile, readdir, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import manifest from "@/package.json";
import { type Bundle, WASM_PACKAGES, bundle, writeBundle } from "./esbuild";

const NAME = "idiometer-checker";

const MANIFEST = {
  name: NAME,
  version: manifest.version,
  description: "Idiometer's check, fix and rules commands, for CI jobs and hooks",
  license: manifest.license,
  type: "module",
  bin: { idiometer: "main.js" },
  engines: manifest.engines,
};

export function bundleChecker(versions: object): Promise<Bundle> {
  return bundle({ main: "cli/checker.ts" }, versions);
}

/** The licences of the libraries that are bundled, which ask to be passed on with their code. */
async function licencesOf({ sources }: Bundle): Promise<string> {
  const folders = sources.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  const texts: string[] = [];
  for (const folder of new Set([...folders, ...WASM_PACKAGES.map((name) => `node_modules/${name}`)].sort())) {
    for (const name of (await readdir(folder)).filter((each) => /^licen[cs]e/i.test(each))) {
      const text = await readFile(path.join(folder, name), "utf8");
      texts.push(`# ${folder.replace(/.*node_modules\//, "")}\n\n${text.trim()}\n`);
    }
  }
  return texts.join("\n");
}

/** Returns the package's tarball. */
export async function packChecker(checker: Bundle): Promise<Buffer> {
  const folder = await mkdtemp(path.join(tmpdir(), `${NAME}-`));
  try {
    await writeBundle(checker, folder);
    await writeFile(path.join(folder, "package.json"), JSON.stringify(MANIFEST, null, 2));
    await copyFile("LICENSE", path.join(folder, "LICENSE"));
    await writeFile(path.join(folder, "THIRD-PARTY-LICENSES.md"), await licencesOf(checker));
    // The build may itself be run by `npm pack` or `npm install --global`, whose options must not carry over.
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name)));
    const args = ["pack", "--loglevel=error", "--no-update-notifier", "--cache=node_modules/.cache"];
    execFileSync("npm", args, { cwd: folder, env: env as NodeJS.ProcessEnv, stdio: ["ignore", "ignore", 2] });
    return await readFile(path.join(folder, `${NAME}-${manifest.version}.tgz`));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
