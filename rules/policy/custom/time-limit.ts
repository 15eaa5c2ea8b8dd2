import { Script, createContext, type Context } from "node:vm";
import { PolicyFault } from "@/rules/policy/problems";

/** Matching one declaration takes microseconds, or, once a pattern backtracks, years. */
const FIRST_LIMIT_MS = 1500;
const CPU_FOR_FAULT_MS = 2000;

/** What all of a policy's custom rules may take together on one chunk, and what each rule adds to that. */
const POLICY_ALLOWANCE = { ms: 10, msPerCharacter: 0.01 };
const RULE_ALLOWANCE = { ms: 1, msPerCharacter: 0.003 };
const MOST_OVERDRAWN_MS = 3000;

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

/** Returns a function that says how many milliseconds this thread has worked since the call, at most. */
export function startStopwatch(): () => number {
  const [started, before] = [performance.now(), process.cpuUsage()];
  // The clock also counts waiting, and the processor time also counts other threads.
  return () => Math.min(performance.now() - started, process.cpuUsage(before).user / 1000);
}

/**
 * The time allowance of all of one policy's custom rules. It stops rules that always finish but are slow,
 * alone or together: what they take beyond a generous allowance adds up, until the policy is at fault.
 */
export class TimeBudget {
  #overdrawnMs = 0;
  #lastChunk: object | undefined;
  readonly #msByRule = new Map<string, number>();

  /** Runs one rule on a chunk of so many characters. */
  spend(ruleId: string, chunk: object, characters: number, work: () => void): void {
    const allowed = ({ ms, msPerCharacter }: typeof RULE_ALLOWANCE): number =>
      ms + characters * msPerCharacter;
    const allowedMs = allowed(RULE_ALLOWANCE) + (chunk === this.#lastChunk ? 0 : allowed(POLICY_ALLOWANCE));
    this.#lastChunk = chunk;
    const elapsed = startStopwatch();
    work();
    const ms = elapsed();
    this.#msByRule.set(ruleId, (this.#msByRule.get(ruleId) ?? 0) + ms);
    this.#overdrawnMs = Math.max(0, this.#overdrawnMs + ms - allowedMs);
    if (this.#overdrawnMs <= MOST_OVERDRAWN_MS) return;
    const [slowest] = [...this.#msByRule].reduce((a, b) => (b[1] > a[1] ? b : a));
    throw new PolicyFault(
      `The policy is at fault: its custom rules take too long. The slowest is "${slowest}". ` +
        "Look for a repetition inside another, such as (a+)+.",
    );
  }
}
