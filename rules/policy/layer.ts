import * as z from "zod";
import { conform, isMapping } from "./conform";
import { withSiteCaptures } from "./custom/query-captures";
import type { CustomDefinition } from "./custom/schema";
import { issueText } from "./issue-text";
import { PolicyError, type Complain, type LayerName, type PolicyProblem } from "./problems";
import { layerSchema, type Layer } from "./schema";
import { readYaml, type PolicySource } from "./yaml-file";

/** Says what is wrong with a tree-sitter query, if anything. */
export type QueryChecker = (query: string) => Promise<string | undefined>;

function customIdsIn(data: unknown): string[] {
  const entries: unknown[] = isMapping(data) && Array.isArray(data.custom) ? data.custom : [];
  return entries.flatMap((entry) => (isMapping(entry) && typeof entry.id === "string" ? [entry.id] : []));
}

async function checkCustomRules(
  definitions: readonly CustomDefinition[],
  checkQuery: QueryChecker,
  complain: Complain,
): Promise<void> {
  for (const [index, definition] of definitions.entries()) {
    if (definitions.findIndex(({ id }) => id === definition.id) < index) {
      complain(["custom", index, "id"], `The custom rule "${definition.id}" is defined twice.`);
    }
    for (const side of ["avoid", "prefer"] as const) {
      const pattern = definition[side];
      if (pattern?.query === undefined) continue;
      pattern.query = withSiteCaptures(pattern.query);
      const mistake = await checkQuery(pattern.query);
      if (mistake) complain(["custom", index, side, "query"], `The query is broken: ${mistake}`);
    }
  }
}

/** Reads one policy file, or throws a PolicyError with its mistakes. */
export async function readLayer(
  source: PolicySource,
  name: LayerName,
  below: Layer,
  checkQuery: QueryChecker,
): Promise<Layer> {
  const { data, locate } = readYaml(source, name);
  const problems: PolicyProblem[] = [];
  const complain: Complain = (path, message, part) => problems.push(locate(path, message, part));

  const schema = layerSchema([...customIdsIn(below), ...customIdsIn(data)]);
  const shape = z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
  const written = conform(data ?? {}, shape, [], complain);
  const hasSlips = problems.length > 0;
  const parsed = schema.safeParse(written, { reportInput: true });
  for (const issue of parsed.error?.issues ?? []) {
    // A misspelt key is also a missing one; say it once.
    const mayFollowFromSlip = issue.input === undefined || isMapping(issue.input);
    if (!(hasSlips && mayFollowFromSlip)) complain(issue.path, issueText(issue));
  }
  const layer = (parsed.data ?? {}) as Layer;
  await checkCustomRules(layer.custom ?? [], checkQuery, complain);
  if (problems.length > 0) {
    throw new PolicyError(
      name,
      problems.sort((a, b) => a.line - b.line || a.column - b.column),
    );
  }
  // As written, because a default filled in here would hide the value of the layer below.
  const { rules, frenyard } = written as Layer;
  return { ...layer, rules, frenyard };
}
