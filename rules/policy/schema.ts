import * as z from "zod";
import type { PolicyTeams } from "@/lib/teams";
import { CATALOGUE, PACKS } from "@/rules/catalogue";
import { frenyardOptions } from "@/rules/packs/frenyard/options";
import type { Rule } from "@/rules/rule";
import { type CustomDefinition, customSchema } from "./custom/schema";
import type { GolangciConfig } from "./golangci/config";
import { commonSettings, type CommonSettings, globList } from "./settings-schema";
import { switchOf } from "./switches";
import { targetSchema, type WrittenTarget } from "./targets";
import { WEAKENING_MODES, type WeakeningMode } from "./weakening";
import { teamsSchema } from "./teams";

export type RuleSettings = CommonSettings & Record<string, unknown>;

/** One policy file, valid and without defaults, so that it can be laid over another. */
export interface Layer {
  packs?: string[];
  rules?: Record<string, RuleSettings>;
  frenyard?: Record<string, unknown>;
  exclude?: string[];
  teams?: PolicyTeams;
  custom?: CustomDefinition[];
  lock?: string[];
  /** On, off, the path of a config, or the config that is written here. */
  golangci?: boolean | string | GolangciConfig;
  weakening?: WeakeningMode;
  suppressions?: { reason?: "required" | "optional" };
  targets?: WrittenTarget[];
}

export const MOST_CUSTOM_RULES = 200;
export const PACK_NAMES = PACKS.map(({ name }) => name);

/** Switches are words in YAML, so anything else is a path. */
const golangciSchema = z
  .union(
    [z.boolean(), z.string().trim().min(1), z.record(z.string(), z.unknown())],
    '"golangci" must be on, off, the path of a golangci-lint config, or that config itself.',
  )
  .transform((value) => switchOf(value) ?? value)
  .describe(
    "on follows each repository's own golangci-lint config. Or the path of one, relative to this policy, or the config itself.",
  );

function settingsSchema(rule?: Rule): z.ZodType {
  const options = rule?.options instanceof z.ZodObject ? rule.options.shape : {};
  return z
    .strictObject({ ...commonSettings, ...options })
    .optional()
    .meta({ description: rule?.docs.summary, orSwitch: true });
}

/** The shape of a policy file that may speak of these custom rules. */
export function layerSchema(customIds: readonly string[]): z.ZodType {
  const rules = Object.fromEntries([
    ...[...CATALOGUE].map(([id, { rule }]) => [id, settingsSchema(rule)] as const),
    ...customIds.map((id) => [id, settingsSchema()] as const),
  ]);
  return z
    .strictObject({
      $schema: z.string(),
      golangci: golangciSchema,
      packs: z.array(z.enum(PACK_NAMES)).describe("The packs that are on; [] for none."),
      rules: z.strictObject(rules).describe("Each rule is on, off, or a map of its settings."),
      frenyard: frenyardOptions.describe("Options for every rule of the frenyard pack."),
      exclude: globList.describe("Globs of the paths that are out of scope."),
      teams: teamsSchema,
      custom: z.array(customSchema).max(MOST_CUSTOM_RULES).describe("Rules of your own."),
      lock: z.array(z.string().trim().min(1)).describe("Rules or packs that no repository can change."),
      suppressions: z
        .strictObject({ reason: z.enum(["required", "optional"]).optional() })
        .describe("With `reason: required`, a suppression that gives no reason does not count."),
      weakening: z
        .enum(WEAKENING_MODES)
        .describe(
          "What a new suppression, hidden code or a weaker config does to the gate; warn by default.",
        ),
      targets: z.array(targetSchema).max(200).describe("Figures to reach by a day."),
    })
    .partial();
}
