import * as z from "zod";
import { CATALOGUE, PACKS } from "../catalogue";
import { frenyardOptions } from "../packs/frenyard/options";
import type { Rule } from "../rule";
import { customSchema, type CustomDefinition } from "./custom/schema";
import { globMistake } from "./globs";
import { commonSettings, textWithout } from "./settings-schema";
import { didYouMean } from "../../lib/suggest";

export interface RuleSettings {
  enabled?: boolean;
  weight?: number;
  due?: string;
  [option: string]: unknown;
}

/** One policy file, valid and without defaults, so that it can be laid over another. */
export interface Layer {
  packs?: string[];
  rules?: Record<string, RuleSettings>;
  frenyard?: Record<string, unknown>;
  exclude?: string[];
  teams?: Record<string, string[]>;
  custom?: CustomDefinition[];
  lock?: string[];
}

export const PACK_NAMES = PACKS.map(({ name }) => name);

export function unknownRule(id: string, known: Iterable<string>): string {
  return `There is no rule "${id}".${didYouMean(id, known) || " `idiometer rules` lists them."}`;
}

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
    ...customIds.map((id) => [id, settingsSchema()] as const),
    ...[...CATALOGUE].map(([id, { rule }]) => [id, settingsSchema(rule)] as const),
  ]);
  const lockable = [...Object.keys(rules), ...PACK_NAMES];
  const locked = textWithout((id) => (lockable.includes(id) ? undefined : unknownRule(id, lockable)));
  const globs = z.array(textWithout(globMistake));
  return z
    .strictObject({
      $schema: z.string(),
      packs: z.array(z.enum(PACK_NAMES)).describe("The packs that are on; [] for none."),
      rules: z.strictObject(rules).describe("Each rule is on, off, or a map of its settings."),
      frenyard: frenyardOptions.describe("Options for every rule of the frenyard pack."),
      exclude: globs.describe("Globs of the paths that are out of scope."),
      teams: z.record(z.string().trim().min(1), globs).describe("Each team, and the globs that it owns."),
      custom: z.array(customSchema).max(200).describe("Rules of your own."),
      lock: z.array(locked).describe("Rules or packs that no repository can change."),
    })
    .partial();
}
