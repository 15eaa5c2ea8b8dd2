import { execFile, execFileSync, spawn } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";

export const CLI = join(import.meta.dirname, "../../../dist/main.js");

export interface Cost {
  /** Seconds; CPU is user and system time, children included. */
  cpu: number;
  wall: number;
  peakMegabytes: number;
  status: number;
}

export const git = (dir: string, ...args: string[]) =>
  execFileSync("git", ["-C", dir, ...args], { encoding: "utf8", maxBuffer: 2 ** 30, stdio: "pipe" }).trim();

/** The resident memory of a process and all its descendants. */
export async function treeMegabytes(root: number) {
  const { stdout } = await promisify(execFile)("ps", ["-A", "-o", "pid=,ppid=,rss="]);
  const rows = stdout
    .trim()
    .split("\n")
    .map((line) => line.trim().split(/\s+/).map(Number));
  const under = (parent: number): number =>
    rows.reduce((sum, [pid, ppid, rss]) => sum + (ppid === parent ? rss + under(pid) : 0), 0);
  return (under(root) + (rows.find(([pid]) => pid === root)?.[2] ?? 0)) / 1024;
}

/** Runs a command with its output dropped. bash's `times` gives the CPU of it and all its children. */
export async function measure(
  command: string[],
  { cwd = ".", env = {}, input = "", watchMemory = false } = {},
): Promise<Cost> {
  const started = performance.now();
  const child = spawn(
    "bash",
    // With a socket for its input, bash may read the user's start-up files, and count their time.
    ["--norc", "-c", '"$@" >/dev/null 2>&1; status=$?; times; exit $status', "-", ...command],
    {
      cwd,
      env: { ...process.env, ...env, BASH_ENV: "", LC_NUMERIC: "C" },
    },
  );
  child.stdin.on("error", () => undefined).end(input);
  let output = "";
  let peakMegabytes = 0;
  child.stdout.on("data", (data) => (output += data));
  const sample = async () => (peakMegabytes = Math.max(await treeMegabytes(child.pid), peakMegabytes));
  const watcher = watchMemory ? setInterval(sample, 250) : undefined;
  const status = await new Promise<number>((resolve) => child.on("close", resolve));
  clearInterval(watcher);
  const times = [...output.split("\n")[1].matchAll(/(\d+)m([\d.]+)s/g)];
  const cpu = times.reduce((sum, [, minutes, seconds]) => sum + Number(minutes) * 60 + Number(seconds), 0);
  return { cpu, wall: (performance.now() - started) / 1000, peakMegabytes, status };
}

/** Runs Idiometer on a SQLite store of its own, and insists that it succeeds. */
export async function idiometer(
  data: string,
  args: string[],
  { nodeFlags = [], env = {}, watchMemory = false } = {},
) {
  const cost = await measure([process.execPath, ...nodeFlags, CLI, ...args], {
    env: { IDIOMETER_DATA: data, DATABASE_URL: "", IDIOMETER_POLICY: "", ...env },
    watchMemory,
  });
  if (cost.status !== 0) throw new Error(`idiometer ${args.join(" ")} exited with ${cost.status}`);
  return cost;
}

export async function coldSync(data: string, repository: string, options = {}) {
  await idiometer(data, ["add", repository]);
  return idiometer(data, ["sync"], options);
}

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const seconds = (value: number) => `${value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0)} s`;
export const print = (label: string, value: string) => console.log(`  ${label.padEnd(44)} ${value}`);
