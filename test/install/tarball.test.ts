import { execFile } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { beforeAll, expect, it } from "vitest";
import { installCommand } from "@/lib/recipes";
import { PROJECT_ROOT, runCli } from "@/test/support/cli";
import { createGitRepo } from "@/test/support/git-repo";
import { isMissing } from "@/test/support/programs";
import { startServer } from "@/test/support/server";
import { temporaryFolder } from "@/test/support/temporary";

const HALF_AN_HOUR = 1_800_000;

/** The Node that runs the tests, and Node 24 from the folder in TEST_NODE_24, which holds bin/ and include/. */
const NODES = [{ name: "this Node", node: process.execPath, env: {} }];
const NODE_24 = process.env.TEST_NODE_24;
if (!isMissing("Node 24, in TEST_NODE_24", NODE_24)) {
  const bin = path.join(NODE_24, "bin");
  const env = { PATH: bin + path.delimiter + process.env.PATH, npm_config_nodedir: NODE_24 };
  NODES.push({ name: "Node 24", node: path.join(bin, "node"), env });
}

async function npm(args: string[], cwd: string, nodeEnv = {}) {
  // Where SQLite has to be compiled, doing so without optimisation saves minutes.
  const env = { ...process.env, CFLAGS: "-O0", JOBS: "max", NODE_ENV: undefined, ...nodeEnv };
  return (await promisify(execFile)("npm", args, { cwd, env, maxBuffer: Infinity })).stdout;
}

function fingerprint(folder: string) {
  return readdirSync(folder, { recursive: true, encoding: "utf8" }).map(
    (name) => `${name} ${statSync(path.join(folder, name)).mtimeMs}`,
  );
}

let tarball: string;
beforeAll(async () => {
  const folder = temporaryFolder();
  const [packed] = JSON.parse(await npm(["pack", "--json", "--pack-destination", folder], PROJECT_ROOT));
  expect(packed.size).toBeLessThan(20e6);
  tarball = path.join(folder, packed.filename);
}, HALF_AN_HOUR);

// Compiling SQLite mostly keeps one core busy, so the installs run side by side.
it.concurrent.for(NODES)(
  "on $name, the packed tarball serves a repository and the checker, and writes nothing into its folder",
  { timeout: HALF_AN_HOUR },
  async ({ node, env }, { expect }) => {
    const prefix = temporaryFolder();
    await npm(["install", "--global", "--prefix", prefix, tarball], prefix, env);
    const installed = path.join(prefix, "lib/node_modules/idiometer");
    const before = fingerprint(installed);

    const repo = createGitRepo();
    repo.commit({ "a.go": "package a\n\nvar bad_name = 1\n" });
    const options = {
      node,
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

    const laptop = temporaryFolder();
    await npm([...installCommand(server.url).split(" ").slice(1), "--prefix", laptop], laptop, env);
    const checker = { node, bin: path.join(laptop, "bin/idiometer"), env: { IDIOMETER_POLICY: server.url } };
    expect(await runCli(["check", repo.dir], checker)).toMatchObject({
      code: 1,
      stdout: expect.stringContaining("mixed-caps"),
    });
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
