import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, chownSync, linkSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { saveFile } from "@/checker/fix/save";
import { PROJECT_ROOT } from "@/test/support/cli";
import { temporaryFolder } from "@/test/support/temporary";

const OLD = Buffer.from("package old\n");
const SHORTER = Buffer.from("package a\n");
const LONGER = Buffer.from(`package a\n${"// More.\n".repeat(1000)}`);
const isRoot = process.getuid?.() === 0;

function oldFile() {
  const dir = temporaryFolder();
  writeFileSync(join(dir, "a.go"), OLD);
  return { dir, file: join(dir, "a.go") };
}

/** Saves LONGER in a process of its own, after some shell and some JavaScript have prepared that process. */
function saveInProcess(file: string, { shell = "", script = "" }) {
  const contents = `import { saveFile } from "./checker/fix/save";
    ${script};
    const content = (text) => Buffer.from(text);
    saveFile(...${JSON.stringify([file])}, ...${JSON.stringify([OLD, LONGER].map(String))}.map(content))
      .then((problem) => console.log(problem ?? "saved"));`;
  const stdin = { contents, resolveDir: PROJECT_ROOT };
  const input = buildSync({ stdin, bundle: true, platform: "node", write: false }).outputFiles[0].text;
  const env = { ...process.env, NODE_COMPILE_CACHE: undefined };
  return spawnSync("sh", ["-c", `${shell}\nexec "$0"`, process.execPath], { input, env, encoding: "utf8" });
}

test.each([SHORTER, LONGER])("hard links stay one file (%#)", async (after) => {
  const { dir, file } = oldFile();
  linkSync(file, join(dir, "b.go"));
  expect(await saveFile(file, OLD, after)).toBeUndefined();
  expect(await saveFile(join(dir, "b.go"), OLD, after)).toBeUndefined();
  expect([readFileSync(join(dir, "b.go")), statSync(file).nlink]).toEqual([after, 2]);
});

test.runIf(isRoot).each(["", "process.setgid(4000); process.setuid(4002)"])(
  "another user's file keeps its owner and mode (%#)",
  (script) => {
    const { dir, file } = oldFile();
    chmodSync(dir, 0o777);
    chownSync(file, 4001, 4000);
    chmodSync(file, 0o664);
    expect(saveInProcess(file, { script }).stdout).toBe("saved\n");
    expect(statSync(file)).toMatchObject({ uid: 4001, gid: 4000, mode: 0o100664, size: LONGER.length });
    expect(readdirSync(dir)).toEqual(["a.go"]);
  },
);

test.each([false, true])("with no room for the new content, the old stays (hard link: %s)", (isLinked) => {
  const { dir, file } = oldFile();
  if (isLinked) linkSync(file, join(temporaryFolder(), "b.go"));
  expect(saveInProcess(file, { shell: "ulimit -f 1" }).stdout).toBe("it cannot be written (EFBIG)\n");
  expect([readFileSync(file), readdirSync(dir)]).toEqual([OLD, ["a.go"]]);
});

test("two runs at once both succeed, but an edit by someone else is kept", async () => {
  const { dir, file } = oldFile();
  expect(await Promise.all([1, 2].map(() => saveFile(file, OLD, LONGER)))).toEqual([undefined, undefined]);
  expect(await saveFile(file, OLD, SHORTER)).toMatch(/was edited/);
  expect([readFileSync(file), readdirSync(dir)]).toEqual([LONGER, ["a.go"]]);
});

test("a killed run leaves nothing that git would commit, and the next run clears it away", async () => {
  const { dir, file } = oldFile();
  const script = `require("node:fs/promises").rename = () => process.kill(process.pid, "SIGKILL")`;
  expect(saveInProcess(file, { script }).signal).toBe("SIGKILL");
  expect([readFileSync(file), readdirSync(dir).length]).toEqual([OLD, 2]);
  const git = (...args: string[]) => execFileSync("git", args, { cwd: dir, encoding: "utf8" });
  git("init", "--quiet");
  git("add", "--all");
  expect(git("ls-files")).toBe("a.go\n");
  await saveFile(file, OLD, LONGER);
  expect(readdirSync(dir)).toEqual([".git", "a.go"]);
});
