import { LRUCache } from "lru-cache";
import * as z from "zod";
import { CATALOGUE } from "@/rules/catalogue";
import { conform, isMapping } from "./conform";
import { checkCustomRules, type CustomChecker } from "./custom/check";
import { issueText } from "./issue-text";
import { type Complain, type LayerName, Problems } from "./problems";
import { type Layer, layerSchema, MOST_CUSTOM_RULES, PACK_NAMES, unknownRule } from "./schema";
import { type PolicySource, readYaml } from "./yaml-file";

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
    if (!lockable.includes(id)) complain(["lock", index], unknownRule(id, lockable));
  });
  targets?.forEach(({ rule, repo }, index) => {
    if (rule && !rules.includes(rule)) complain(["targets", index, "rule"], unknownRule(rule, rules));
    if (repo && name === "repository") {
      complain(["targets", index, "repo"], `A repository's targets are its own; remove "repo".`, "key");
    }
  });
}

/** Reads one policy file, or throws a PolicyError with its mistakes. */
export async function readLayer(
  source: PolicySource,
  name: LayerName,
  below: Layer,
  checkCustom: CustomChecker,
): Promise<Layer> {
  const { data, locate } = readYaml(source, name);
  const problems = new Problems(name, locate);
  const { complain } = problems;

  const customIds = [...customIdsIn(below), ...customIdsIn(data)];
  const { schema, shape } = schemas.memo(JSON.stringify(customIds));
  const written = conform(data ?? {}, shape, [], complain);
  const hasSlips = problems.count > 0;
  const parsed = schema.safeParse(written, { reportInput: true });
  for (const issue of parsed.error?.issues ?? []) {
    // A misspelt key is also a missing one; say it once.
    const mayFollowFromSlip = issue.input === undefined || isMapping(issue.input);
    if (!(hasSlips && mayFollowFromSlip)) complain(issue.path, issueText(issue));
  }
  const layer = (parsed.data ?? {}) as Layer;
  checkNames(layer, name, customIds, complain);
  await checkCustomRules(layer.custom ?? [], checkCustom, complain);
  problems.throwIfAny();
  // As written, because a default filled in here would hide the value of the layer below.
  const { rules, frenyard } = written as Layer;
  return { ...layer, rules, frenyard };
}
