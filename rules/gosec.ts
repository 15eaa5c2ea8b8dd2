import type { LinterCheck } from "./rule";

const LEVELS = ["low", "medium", "high"] as const;
type Level = (typeof LEVELS)[number];

const reaches = (level: Level, least: unknown): boolean =>
  LEVELS.indexOf(level) >= LEVELS.indexOf(String(least).toLowerCase() as Level);

/** A check of gosec. A config turns it off by asking for more severity or confidence than gosec gives it. */
export function gosecPeer<Options>(
  check: string,
  [severity, confidence]: [Level, Level],
  message: string,
  { settings = [], follow, ...rest }: Partial<LinterCheck<Options>> = {},
): LinterCheck<Options> {
  return {
    linter: "gosec",
    check,
    message,
    ...rest,
    settings: ["severity", "confidence", ...settings],
    follow(given, version) {
      if (!reaches(severity, given.severity) || !reaches(confidence, given.confidence)) return undefined;
      return follow ? follow(given, version) : {};
    },
  };
}

/** For a rule with several checks, whose findings name theirs in the word `check`. */
export function oneOfGosec<Options>(...parts: Parameters<typeof gosecPeer<Options>>): LinterCheck<Options> {
  return { ...gosecPeer(...parts), when: ({ check }) => check === parts[0] };
}
