/** What a fresh CI job costs: installing the command, then gating a change to one file. */
import { execFileSync } from "node:child_process";
import { appendFileSync, readFileSync } from "node:fs";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname, join } from "node:path";
import { PROJECT_ROOT } from "@/test/support/cli";
import { CLI, git, measure, print, seconds } from "./measure";

const TARGET_SHARE = 1 / 5;

export async function benchInstall(source: string, scratch: string) {
  const work = join(scratch, "work");
  git(".", "clone", "--quiet", source, work);
  const file = git(work, "ls-files", "*.go", ":!:*_test.go", ":!:*testdata/*", ":!:vendor/*").split("\n")[0];
  appendFileSync(join(work, file), "\nvar bad_name = 1\n");

  const pack = ["pack", "--json", "--pack-destination", scratch];
  const [{ filename }] = JSON.parse(execFileSync("npm", pack, { cwd: PROJECT_ROOT, encoding: "utf8" }));
  const tarballs = {
    "/checker.tgz": join(dirname(CLI), "checker.tgz"),
    "/full.tgz": join(scratch, filename),
  };
  const server = createServer(({ url }, response) => response.end(readFileSync(tarballs[url])));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  async function job(label: string, name: string, flags: string[] = []) {
    const prefix = join(scratch, label.replace(/\W+/g, "-"));
    const where = ["--global", "--prefix", prefix, "--cache", join(prefix, "cache"), "--allow-remote=all"];
    const install = await measure(["npm", "install", ...where, ...flags, address + name], { cwd: scratch });
    if (install.status !== 0) throw new Error(`Installing the ${label} exited with ${install.status}`);
    const gate = await measure([join(prefix, "bin/idiometer"), "check", "--since", "HEAD"], {
      cwd: work,
      env: { IDIOMETER_POLICY: "" },
    });
    if (gate.status !== 1) throw new Error(`The gate exited with ${gate.status}, and should have failed`);
    const [cpu, wall] = [install.cpu + gate.cpu, install.wall + gate.wall];
    print(label, `${seconds(cpu)} CPU (${seconds(gate.cpu)} for the gate), ${seconds(wall)} elapsed`);
    return { cpu, wall };
  }

  try {
    console.log(`\nInstalling with an empty npm cache, then gating a change to ${file}`);
    const small = await job("small checker", "/checker.tgz");
    // Without its scripts the full install does not compile SQLite, so this is the stricter comparison.
    const full = await job("full tarball, with --ignore-scripts", "/full.tgz", ["--ignore-scripts"]);
    const compiled = await job("full tarball", "/full.tgz");
    for (const [label, { cpu, wall }] of Object.entries({
      "with --ignore-scripts": full,
      "in full": compiled,
    })) {
      const shares = [small.cpu / cpu, small.wall / wall].map((share) => `${(100 * share).toFixed(1)}%`);
      print(
        `share, ${label}`,
        `${shares[0]} of CPU, ${shares[1]} of elapsed (target ${100 * TARGET_SHARE}%)`,
      );
    }
  } finally {
    server.close();
  }
}
