import { execFile } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { PROJECT_ROOT, runCli } from "@/test/support/cli";
import { createGitRepo } from "@/test/support/git-repo";
import { startServer } from "@/test/support/server";
import { temporaryFolder } from "@/test/support/temporary";

const HALF_AN_HOUR = 1_800_000;

async function npm(args: string[], cwd: string) {
  // Where SQLite has to be compiled, doing so without optimisation saves minutes.
  const env = { ...process.env, CFLAGS: "-O0", JOBS: "max", NODE_ENV: undefined };
  return (await promisify(execFile)("npm", args, { cwd, env, maxBuffer: Infinity })).stdout;
}

function fingerprint(folder: string) {
  return readdirSync(folder, { recursive: true, encoding: "utf8" }).map(
    (name) => `${name} ${statSync(path.join(folder, name)).mtimeMs}`,
  );
}

it(
  "the packed tarball serves a repository from elsewhere, and writes nothing into its folder",
  { timeout: HALF_AN_HOUR },
  async () => {
    const prefix = temporaryFolder();
    const [packed] = JSON.parse(await npm(["pack", "--json", "--pack-destination", prefix], PROJECT_ROOT));
    expect(packed.size).toBeLessThan(20e6);
    await npm(["install", "--global", "--prefix", prefix, path.join(prefix, packed.filename)], prefix);
    const installed = path.join(prefix, "lib/node_modules/idiometer");
    const before = fingerprint(installed);

    const repo = createGitRepo();
    repo.commit({ "a.go": "package a\n\nvar bad_name = 1\n" });
    const options = {
      bin: path.join(prefix, "bin/idiometer"),
      data: temporaryFolder(),
      cwd: temporaryFolder(),
    };
    const server = await startServer([repo.dir], options);
    await expect
      .poll(async () => (await server.fetch("/api/v1/repos")).json())
      .toMatchObject([{ name: "sample", commits: 1, score: expect.any(Number) }]);

    const pages = [
      "/",
      "/repos/sample",
      "/repos/sample/rules/mixed-caps",
      "/rules",
      "/teams",
      "/digest",
      "/settings",
    ];
    const assets = new Set<string>();
    for (const page of [...pages, "/badge/sample.svg", "/metrics", "/icon.svg"]) {
      const response = await server.fetch(page);
      expect(response.status, page).toBe(200);
      for (const [, asset] of (await response.text()).matchAll(/"(\/_next\/static\/[^"\\]+)"/g))
        assets.add(asset!);
    }
    expect(assets.size).toBeGreaterThan(0);
    for (const asset of assets) expect((await server.fetch(asset)).status, asset).toBe(200);
    expect((await runCli(["digest"], options)).code).toBe(0);
    expect((await server.stop()).code).toBe(0);

    expect(fingerprint(installed)).toEqual(before);
    expect(readdirSync(options.cwd)).toEqual([]);
    // Nothing may lean on the checkout, which is still there in this test and would hide it.
    const bundles = readdirSync(path.join(installed, "dist")).map((name) =>
      path.join(installed, "dist", name),
    );
    const search = promisify(execFile)("grep", ["-lF", `${PROJECT_ROOT}/`, ...bundles]);
    await expect(search).rejects.toMatchObject({ code: 1 });
  },
);
