// The app does not import the rules. It asks a thread that does, so a slow draft never holds up other requests.
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { Mutex } from "async-mutex";
import type { PolicyText } from "@/lib/policy-text";

export interface PolicyMistake {
  line: number;
  column: number;
  message: string;
}

/** What the app can ask. cli/serve/policy-thread.ts implements it. */
export interface PolicyTools {
  /** The file in this server's IDIOMETER_POLICY. */
  readFile(): Promise<PolicyText | undefined>;
  mistakesIn(text: string, inForce: PolicyText | undefined): Promise<readonly PolicyMistake[]>;
  /** For a draft with no mistakes. */
  targetWarnings(
    text: string,
    inForce: PolicyText | undefined,
    known: { teams: string[]; repositories: string[] },
  ): Promise<readonly PolicyMistake[]>;
  jsonSchema(): Promise<object>;
}

export interface PolicyQuestion {
  method: keyof PolicyTools;
  args: unknown[];
}

export type PolicyAnswer = { value: unknown } | { error: string };

/** `serve` puts the path of the thread's script in this variable, because Next's bundle cannot know it. */
export const POLICY_THREAD_VARIABLE = "__IDIOMETER_POLICY_THREAD";

/** Only a safety net: a slow policy is refused much sooner, by its own time limit. */
const ANSWER_MS = 60_000;
const IDLE_MS = 60_000;

/** Answers one question at a time. The thread starts on demand, and ends when it is idle or fails. */
class PolicyThread {
  readonly #oneAtATime = new Mutex();
  #thread: Worker | undefined;
  #timer: NodeJS.Timeout | undefined;

  ask<Value>(method: keyof PolicyTools, ...args: unknown[]): Promise<Value> {
    return this.#oneAtATime.runExclusive(async () => {
      const answer = await this.#exchange({ method, args });
      if ("error" in answer) throw new Error(answer.error);
      return answer.value as Value;
    });
  }

  async #exchange(question: PolicyQuestion): Promise<PolicyAnswer> {
    const script = process.env[POLICY_THREAD_VARIABLE];
    if (!script) throw new Error("Start the dashboard with `idiometer serve`.");
    const thread = (this.#thread ??= new Worker(script).on("error", () => this.#end()));
    const timeout = new AbortController();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => timeout.abort(), ANSWER_MS);
    try {
      thread.postMessage(question);
      const [answer] = await once(thread, "message", { signal: timeout.signal });
      return answer as PolicyAnswer;
    } catch (error) {
      this.#end();
      throw timeout.signal.aborted ? new Error("Reading the policy took over a minute.") : error;
    } finally {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#end(), IDLE_MS).unref();
    }
  }

  #end(): void {
    void this.#thread?.terminate();
    this.#thread = undefined;
  }
}

// Two threads, so that a CI job that fetches the policy never waits for an admin's draft.
const [reader, validator] = [new PolicyThread(), new PolicyThread()];

export const policyTools: PolicyTools = {
  readFile: () => reader.ask("readFile"),
  jsonSchema: () => reader.ask("jsonSchema"),
  mistakesIn: (text, inForce) => validator.ask("mistakesIn", text, inForce),
  targetWarnings: (...args) => validator.ask("targetWarnings", ...args),
};
