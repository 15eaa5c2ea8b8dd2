import { expect, onTestFinished, test, vi } from "vitest";
import { checkCustomRules } from "@/rules/policy/custom/check";
import { TimeBudget, withinTimeLimit } from "@/rules/policy/custom/time-limit";
import { quickenTimeLimit } from "@/test/support/quick-limits";

test("a stall that uses no processor, as on a busy machine, is no fault", () => {
  quickenTimeLimit();
  let attempts = 0;
  const answer = withinTimeLimit("mine", () => {
    if (++attempts <= 2) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    return "finished";
  });
  expect(answer).toBe("finished");
});

/** Returns a function that makes so many milliseconds of processor time pass. */
function fakeClock() {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now);
  vi.spyOn(process, "cpuUsage").mockImplementation((before) => ({
    user: now * 1000 - (before?.user ?? 0),
    system: 0,
  }));
  onTestFinished(() => void vi.restoreAllMocks());
  return (ms: number) => void (now += ms);
}

test("rules that are slow on every chunk, or slow together on one, are stopped; a rare slow chunk is not", () => {
  const pass = fakeClock();
  const run = (rules: number, chunks: number, msOf: (chunk: number, rule: number) => number) => () => {
    const budget = new TimeBudget();
    for (let chunk = 0; chunk < chunks; chunk++) {
      const view = {};
      for (let rule = 0; rule < rules; rule++)
        budget.spend(`r${rule}`, view, 100, () => pass(msOf(chunk, rule)));
    }
  };
  expect(run(1, 1200, (chunk) => (chunk % 150 === 0 ? 1000 : 0))).not.toThrow();
  expect(run(200, 20, () => 1)).not.toThrow();
  expect(run(1, 1200, () => 1000)).toThrow('The slowest is "r0"');
  expect(run(20, 1, (_, rule) => (rule === 2 ? 400 : 350))).toThrow('The slowest is "r2"');
});

test("checking a policy stops once its rules have taken too long together", async () => {
  const pass = fakeClock();
  const definitions = Array.from({ length: 200 }, (_, at) => ({ id: `r${at}`, avoid: { pattern: "f()" } }));
  const [check, complain] = [vi.fn(async () => (pass(900), [])), vi.fn()];
  await checkCustomRules(definitions, check, complain);
  expect(check).toHaveBeenCalledTimes(12);
  expect(complain).toHaveBeenCalledWith(["custom", 11, "id"], expect.stringContaining("over 10 seconds"));
});
