// npx tsx test/bench/staged.ts <repository URL or path>
import { appendFileSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { CLI, git, measure, median, print, seconds } from "./sync/measure";

const SAMPLES = 9;

const [source] = process.argv.slice(2);
if (!source) throw new Error("Usage: npx tsx test/bench/staged.ts <repository URL or path>");
const clone = mkdtempSync(join(tmpdir(), "idiometer-bench-"));

async function cpuOfCheck(...args: string[]) {
  const { cpu, status } = await measure([process.execPath, CLI, "check", ...args], { cwd: clone });
  if (status > 1) throw new Error(`check exited with ${status}`);
  return cpu;
}

async function cpuOfStaged(file: string) {
  appendFileSync(join(clone, file), "\nvar bad_name = 1\n");
  git(clone, "add", file);
  const cpu = await cpuOfCheck("--staged");
  git(clone, "checkout", "HEAD", "--", file);
  return cpu;
}

try {
  git(".", "clone", source, clone);
  const files = git(clone, "ls-files", "-z", "*.go").split("\0").filter(Boolean);
  const bytes = new Map<string, number>();
  for (const file of files)
    bytes.set(dirname(file), (bytes.get(dirname(file)) ?? 0) + statSync(join(clone, file)).size);
  files.sort((a, b) => bytes.get(dirname(a)) - bytes.get(dirname(b)));

  const whole = await cpuOfCheck();
  const costs: number[] = [];
  for (let sample = 1; sample <= SAMPLES; sample++) {
    costs.push(await cpuOfStaged(files[Math.ceil((files.length * sample) / SAMPLES) - 1]));
  }
  const share = (cpu: number) => `${seconds(cpu)}, ${Math.round((100 * cpu) / whole)}%`;
  print("check, CPU", seconds(whole));
  print("check --staged of one file: median", share(median(costs)));
  print(`in the largest package, ${dirname(files.at(-1))}`, share(costs.at(-1)));
} finally {
  rmSync(clone, { recursive: true, force: true });
}
