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
