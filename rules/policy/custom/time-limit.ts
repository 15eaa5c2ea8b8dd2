import { Script, createContext, type Context } from "node:vm";
import { PolicyFault } from "../problems";

/** Matching one declaration takes microseconds, or, once a pattern backtracks, years. */
const FIRST_LIMIT_MS = 1500;
const CPU_FOR_FAULT_MS = 2000;

let sandbox: { script: Script; context: Context } | undefined;

/**
 * Runs a policy's patterns, which only V8 can interrupt. Time alone proves nothing on a busy
 * machine, so `work` is run again for longer until it has really had the processor.
 */
export function withinTimeLimit<T>(ruleId: string, work: () => T): T {
  sandbox ??= { script: new Script("work()"), context: createContext({}) };
  sandbox.context.work = work;
  for (let timeout = FIRST_LIMIT_MS; ; timeout *= 2) {
    const before = timeout === FIRST_LIMIT_MS ? undefined : process.cpuUsage();
    try {
      return sandbox.script.runInContext(sandbox.context, { timeout }) as T;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    }
    if (before && process.cpuUsage(before).user / 1000 >= CPU_FOR_FAULT_MS) {
      throw new PolicyFault(
        `The policy is at fault: a pattern of the custom rule "${ruleId}" does not finish. ` +
          "Look for a repetition inside another, such as (a+)+, which backtracks without end.",
      );
    }
  }
}
