/** What a weakening does to the gate, from the least strict to the most. */
export const WEAKENING_MODES = ["off", "warn", "fail"] as const;

export type WeakeningMode = (typeof WEAKENING_MODES)[number];

interface Stated {
  weakening?: WeakeningMode;
}

/** Under an organisation's policy, a repository can only make the mode stricter. */
export function weakeningMode(organisation: Stated | undefined, { weakening: own }: Stated): WeakeningMode {
  if (!organisation) return own ?? "warn";
  const least = organisation.weakening ?? "warn";
  return own && WEAKENING_MODES.indexOf(own) > WEAKENING_MODES.indexOf(least) ? own : least;
}
