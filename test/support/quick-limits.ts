import { Script } from "node:vm";
import { onTestFinished, vi } from "vitest";

const FACTOR = 10;

/** Until the test ends, a pattern in this process reaches its time limit ten times sooner. */
export function quickenTimeLimit() {
  const { runInContext } = Script.prototype;
  const { cpuUsage } = process;
  const spies = [
    vi.spyOn(Script.prototype, "runInContext").mockImplementation(function (context, options) {
      return runInContext.call(this, context, { timeout: options.timeout / FACTOR });
    }),
    vi.spyOn(process, "cpuUsage").mockImplementation((before) => {
      const { user, system } = cpuUsage(before);
      return { user: before ? user * FACTOR : user, system };
    }),
  ];
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()));
}
