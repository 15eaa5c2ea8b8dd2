import { expect, onTestFinished, test, vi } from "vitest";
import { timeKeeper, withinTimeLimit } from "@/rules/policy/custom/time-limit";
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

test("a pattern that ends just in time on every chunk is stopped too, but not one slow chunk among many", () => {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => now);
  vi.spyOn(process, "cpuUsage").mockImplementation((before) => ({
    user: now * 1000 - (before?.user ?? 0),
    system: 0,
  }));
  onTestFinished(() => void vi.restoreAllMocks());
  const run = (msOf: (chunk: number) => number) => {
    const timed = timeKeeper("mine");
    for (let chunk = 0; chunk < 1200; chunk++) timed(100, () => (now += msOf(chunk)));
  };
  expect(() => run((chunk) => (chunk % 150 === 0 ? 1000 : 0))).not.toThrow();
  expect(() => run(() => 1000)).toThrow('"mine" does not finish');
});
