import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";

/** What was made of one rule's findings. Findings are named by `idOf`, and no code is quoted. */
export interface Labels {
  /** Raised after a rule is tightened, for a fresh sample. */
  seed?: number;
  accepted?: string[];
  /** Finding to why a reviewer would not accept it. */
  rejected?: Record<string, string>;
  /** Reason to the peer's findings that lie outside the rule's definition. */
  outside?: Record<string, string[]>;
  /** Reason to findings that only we report. */
  beyond?: Record<string, string[]>;
}

const FOLDER = join(import.meta.dirname, "labels");

const read = (path: string) => JSON.parse(readFileSync(join(FOLDER, path), "utf8"));

/** By rule. Each pack has a file. */
export function loadLabels(): Record<string, Labels | undefined> {
  const files = readdirSync(FOLDER).filter((file) => file.endsWith(".json"));
  return Object.assign({}, ...files.sort().map(read));
}

interface BugLabels {
  /** Here a finding is accepted only if the code can misbehave. */
  sample: { code: string[]; rules: Record<string, Labels>; noLongerReported: string[] };
  /** The rules that are not of severity `bug` because too few of their findings were real. */
  demoted: Record<string, { real: number; sampled: number; why: string }>;
  /** Repositories that tuning or another sample has seen. */
  used: string[];
}

export function loadBugLabels(): BugLabels {
  return {
    sample: read("bugs/sample.json"),
    demoted: read("bugs/demoted.json"),
    used: read("bugs/used-repositories.json"),
  };
}
