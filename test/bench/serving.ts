// Times pages as a browser asks for them: over HTTP, to the last byte.
import { setTimeout as sleep } from "node:timers/promises";
import { type CliOptions, startCli } from "@/test/support/cli";
import { print } from "./sync/measure";

const ROUNDS = 40;
const READERS = 20;
const CROWD_MS = 10_000;

export type Timer = (page: string) => Promise<{ ms: number; bytes: number; status: number }>;

/** Runs `work` against a server on the store. */
export async function serving(
  options: CliOptions,
  flags: string[],
  work: (time: Timer, pid: number, url: string) => Promise<void>,
) {
  const { child, output, finished } = startCli(["serve", "--port", "0", ...flags], options);
  try {
    const url = await new Promise<string>((listening, failed) => {
      child.stdout.on("data", () => /http:\S+:\d+/.exec(output.stdout)?.forEach(listening));
      finished.then(({ stderr }) => failed(new Error(stderr)), failed);
    });
    await work(
      async (page) => {
        const started = performance.now();
        const response = await fetch(url + page);
        const { byteLength: bytes } = await response.arrayBuffer();
        const { ok, status, headers } = response;
        if (!ok && !headers.has("Retry-After")) throw new Error(`${page} answered ${status}`);
        return { ms: performance.now() - started, bytes, status };
      },
      child.pid,
      url,
    );
  } finally {
    child.kill("SIGTERM");
    await finished;
  }
}

/** One request at a time. The first is shown apart: it may load the page's code and the repository's history. */
export async function table(title: string, pages: string[], limit: number, time: Timer) {
  const row = (...cells: (string | number)[]) =>
    console.log(
      cells.map((cell) => (typeof cell === "number" ? cell.toFixed(0) : cell).padStart(7)).join("  "),
    );
  console.log(`\n${title}: milliseconds, of ${ROUNDS} requests each`);
  row("first", "median", "p95", "kB");
  for (const page of pages) {
    const first = await time(page);
    const times: number[] = [];
    while (times.length < ROUNDS) times.push((await time(page)).ms);
    times.sort((a, b) => a - b);
    const p95 = times[Math.ceil(0.95 * ROUNDS) - 1];
    row(
      first.ms,
      times[ROUNDS >> 1],
      p95,
      first.bytes / 1000,
      `${page}${p95 > limit ? `  OVER ${limit}` : ""}`.padEnd(7),
    );
    if (p95 > limit) process.exitCode = 1;
  }
}

/** How long /healthz takes while many readers open these pages without pause. */
export async function underCrowd(pages: string[], time: Timer) {
  await time("/healthz");
  const end = performance.now() + CROWD_MS;
  const statuses: number[] = [];
  const readers = Array.from({ length: READERS }, async (_, reader) => {
    while (performance.now() < end) statuses.push((await time(pages[reader % pages.length])).status);
  });
  let slowest = 0;
  for (; performance.now() < end; await sleep(100)) slowest = Math.max(slowest, (await time("/healthz")).ms);
  await Promise.all(readers);
  const refused = statuses.filter((status) => status !== 200).length;
  print(
    `/healthz beside ${READERS} readers, at worst`,
    `${slowest.toFixed(0)} ms; of their ${statuses.length} requests, ${refused} were told to retry`,
  );
}
