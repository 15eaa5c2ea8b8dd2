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

function readAll(folder: string) {
  const files = readdirSync(folder).filter((file) => file.endsWith(".json"));
  return files.sort().map((file) => JSON.parse(readFileSync(join(folder, file), "utf8")));
}

/** By rule. Each pack has a file. */
export function loadLabels(): Record<string, Labels | undefined> {
  const packs = readAll(FOLDER);
  return Object.assign({}, ...packs);
}

/** The samples of `bug` findings, oldest first. There, a finding is accepted only if the code can misbehave. */
export function loadBugSamples(): { code: string[]; rules: Record<string, Labels> }[] {
  return readAll(join(FOLDER, "bugs"));
}
