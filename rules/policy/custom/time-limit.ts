import { Script, createContext, type Context } from "node:vm";
import { PolicyFault } from "@/rules/policy/problems";

/** Matching one declaration takes microseconds, or, once a pattern backtracks, years. */
const FIRST_LIMIT_MS = 1500;
const CPU_FOR_FAULT_MS = 2000;
const MS_PER_CHUNK = 10;
const MS_PER_CHARACTER = 0.01;
const MOST_OVERDRAWN_MS = 5000;

function endless(ruleId: string): PolicyFault {
  return new PolicyFault(
    `The policy is at fault: a pattern of ${ruleId ? `the custom rule "${ruleId}"` : "a custom rule"} does not finish. ` +
      "Look for a repetition inside another, such as (a+)+, which backtracks without end.",
  );
}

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
    if (before && process.cpuUsage(before).user / 1000 >= CPU_FOR_FAULT_MS) throw endless(ruleId);
  }
}

/**
 * Runs one pattern over many chunks, each within the time limit. It also stops a pattern that ends just
 * in time on every chunk: what it takes beyond a generous allowance adds up.
 */
export function timeKeeper(ruleId: string): <T>(characters: number, work: () => T) => T {
  let overdrawnMs = 0;
  return (characters, work) => {
    const [started, before] = [performance.now(), process.cpuUsage()];
    const result = withinTimeLimit(ruleId, work);
    // The clock also counts waiting, and the processor time also counts other threads.
    const spentMs = Math.min(performance.now() - started, process.cpuUsage(before).user / 1000);
    overdrawnMs = Math.max(0, overdrawnMs + spentMs - MS_PER_CHUNK - characters * MS_PER_CHARACTER);
    if (overdrawnMs > MOST_OVERDRAWN_MS) throw endless(ruleId);
    return result;
  };
}
