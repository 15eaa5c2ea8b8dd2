import { DAY } from "../../lib/format";

/** The values of the parameter `range`. */
export const PRESETS = {
  "30d": { label: "30 days", days: 30 },
  "90d": { label: "90 days", days: 90 },
  "1y": { label: "1 year", days: 365 },
  "3y": { label: "3 years", days: 1096 },
  all: { label: "All time", days: Infinity },
} as const;

export type Preset = keyof typeof PRESETS;
export const PRESET_NAMES = Object.keys(PRESETS) as Preset[];

/** A preset counts back from the last commit, so that a dormant repository still has a chart. */
export function presetStart(preset: Preset, lastCommitTime: number): number {
  return lastCommitTime - PRESETS[preset].days * DAY;
}

const WEEK = 7 * DAY;
const FIRST_MONDAY = 4 * DAY;

/** Midnight UTC on the Monday of the week that holds `time`. */
export function startOfWeek(time: number): number {
  return Math.floor((time - FIRST_MONDAY) / WEEK) * WEEK + FIRST_MONDAY;
}

const SPARKLINE_STEPS = 24;

/** The moments that a sparkline shows. */
export function sparklineTimes(start: number, end: number): number[] {
  return Array.from(
    { length: SPARKLINE_STEPS + 1 },
    (_, step) => start + ((end - start) * step) / SPARKLINE_STEPS,
  );
}
