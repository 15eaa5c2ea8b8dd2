import { bestPracticesPack } from "./packs/best-practices";
import { codeReviewPack } from "./packs/code-review";
import { correctnessPack } from "./packs/correctness";
import { effectiveGoPack } from "./packs/effective-go";
import { frenyardPack } from "./packs/frenyard";
import { goAdvicePack } from "./packs/go-advice";
import { limitsPack } from "./packs/limits";
import { modernGoPack } from "./packs/modern-go";
import { simplifyPack } from "./packs/simplify";
import { uberPack } from "./packs/uber";
import type { Pack, Rule } from "./rule";

export const PACKS: readonly Pack[] = [
  effectiveGoPack,
  bestPracticesPack,
  goAdvicePack,
  codeReviewPack,
  uberPack,
  modernGoPack,
  limitsPack,
  correctnessPack,
  simplifyPack,
  frenyardPack,
];

export interface CatalogueEntry {
  rule: Rule;
  pack: string;
  isDefault: boolean;
}

/** Every built-in rule by id, in the order of its pack. */
export const CATALOGUE: ReadonlyMap<string, CatalogueEntry> = new Map(
  PACKS.flatMap((pack) =>
    pack.rules.map((rule) => [rule.id, { rule, pack: pack.name, isDefault: pack.isDefault && !rule.optIn }]),
  ),
);
