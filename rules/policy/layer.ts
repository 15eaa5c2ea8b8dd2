import { LRUCache } from "lru-cache";
import * as z from "zod";
import { CATALOGUE } from "@/rules/catalogue";
import { settingsIn } from "@/rules/peers";
import { conform, isMapping } from "./conform";
import { checkCustomRules, type CustomChecker } from "./custom/check";
import { issueText } from "./issue-text";
import { rulesOfLinter, unknownRule } from "./linter-names";
import { type Complain, type LayerName, Problems } from "./problems";
import { type Layer, layerSchema, MOST_CUSTOM_RULES, PACK_NAMES, type RuleSettings } from "./schema";
import { type PolicySource, readYaml } from "./yaml-file";

const MOST_NAMED_RULES = 2000;

/** By the ids of the custom rules, as JSON. Making one costs more than reading a policy with it. */
const schemas = new LRUCache<string, { schema: z.ZodType; shape: z.core.JSONSchema.JSONSchema }>({
  max: 20,
  memoMethod(customIds) {
    const schema = layerSchema(JSON.parse(customIds) as string[]);
    return { schema, shape: z.toJSONSchema(schema, { io: "input", unrepresentable: "any" }) };
  },
});

function customIdsIn(data: unknown): string[] {
  const entries: unknown[] = isMapping(data) && Array.isArray(data.custom) ? data.custom : [];
  return entries
    .slice(0, MOST_CUSTOM_RULES)
    .flatMap((entry) => (isMapping(entry) && typeof entry.id === "string" ? [entry.id] : []));
}

function checkNames(
  { lock, targets }: Layer,
  name: LayerName,
  customIds: string[],
  complain: Complain,
): void {
  const rules = [...CATALOGUE.keys(), ...customIds];
  const lockable = [...rules, ...PACK_NAMES];
  lock?.forEach((id, index) => {
    if (!lockable.includes(id) && rulesOfLinter(id).length === 0)
      complain(["lock", index], unknownRule(id, lockable));
  });
  targets?.forEach(({ rule, repo }, index) => {
    if (rule && !rules.includes(rule)) complain(["targets", index, "rule"], unknownRule(rule, rules));
    if (repo && name === "repository") {
      complain(["targets", index, "repo"], `A repository's targets are its own; remove "repo".`, "key");
    }
  });
}

/** The keys of `rules` that name a linter or a check, and no rule. */
function lintersIn(data: unknown, customIds: readonly string[]): string[] {
  const names = Object.keys(settingsIn(settingsIn(data).rules)).slice(0, MOST_NAMED_RULES);
  return names.filter(
    (name) => !CATALOGUE.has(name) && !customIds.includes(name) && rulesOfLinter(name).length > 0,
  );
}

/** Gives a linter's settings to each of its rules. A check outranks its linter, and a rule's own entry both. */
function spreadOverRules(rules: Layer["rules"] = {}, linters: readonly string[]): Layer["rules"] {
  const spread = new Map<string, RuleSettings>();
  const widestFirst = linters
    .map((name) => [name, rulesOfLinter(name)] as const)
    .sort(([, a], [, b]) => b.length - a.length);
  const own = Object.keys(rules).flatMap((id) => (linters.includes(id) ? [] : [[id, [id]] as const]));
  for (const [name, ids] of [...widestFirst, ...own]) {
    for (const id of ids) {
      // To give a rule settings is to turn it on.
      const { enabled: _, ...earlier } = spread.get(id) ?? {};
      spread.set(id, { ...earlier, ...rules[name] });
    }
  }
  return Object.fromEntries(spread);
}

/** Reads one policy file, or throws a PolicyError with its mistakes. Without `checkCustom`, no custom rule is compiled. */
export async function readLayer(
  source: PolicySource,
  name: LayerName,
  below: Layer,
  checkCustom?: CustomChecker,
): Promise<Layer> {
  const file = readYaml(source, name);
  const { data, locate } = file;
  const problems = new Problems(name, locate);
  const { complain } = problems;

  const customIds = [...customIdsIn(below), ...customIdsIn(data)];
  const linters = lintersIn(data, customIds);
  const { schema, shape } = schemas.memo(JSON.stringify([...customIds, ...linters]));
  const written = conform(data ?? {}, shape, [], complain);
  const hasTypos = problems.count > 0;
  const parsed = schema.safeParse(written, { reportInput: true });
  for (const issue of parsed.error?.issues ?? []) {
    // A misspelt key is also a missing one; say it once.
    const mayFollowFromTypo = issue.input === undefined || isMapping(issue.input);
    if (!(hasTypos && mayFollowFromTypo)) complain(issue.path, issueText(issue));
  }
  const layer = (parsed.data ?? {}) as Layer;
  checkNames(layer, name, customIds, complain);
  if (checkCustom) await checkCustomRules(layer.custom ?? [], checkCustom, complain);
  problems.throwIfAny();
  // As written, because a default filled in here would hide the value of the layer below.
  const { rules, frenyard } = written as Layer;
  if (typeof layer.golangci === "object") {
    const { readConfigInPolicy } = await import("./golangci/config");
    layer.golangci = readConfigInPolicy(source, name, file);
  }
  return { ...layer, rules: spreadOverRules(rules, linters), frenyard };
}
