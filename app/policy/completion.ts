// Completes a policy's keys and values from its JSON Schema.
import { isAlias, isMap, isScalar, isSeq, parseDocument } from "yaml";

export interface JsonSchema {
  $ref?: string;
  description?: string;
  definitions?: Record<string, JsonSchema>;
  properties?: Record<string, JsonSchema>;
  additionalProperties?: JsonSchema | boolean;
  items?: JsonSchema;
  anyOf?: JsonSchema[];
  allOf?: JsonSchema[];
  enum?: unknown[];
}

export interface Suggestion {
  label: string;
  /** What to write, if that is more than the label. */
  apply?: string;
  info?: string;
}

/** Stands where the cursor is, so that the parser tells the place even of what is not typed yet. */
const CURSOR = "\uE000";

/** The keys that lead to the cursor, with null for a list's item. */
interface CursorContext {
  path: (string | null)[];
  /** Given where the cursor is on a key: the other keys of its map. */
  neighbours?: string[];
}

function placeIn(node: unknown, path: CursorContext["path"]): CursorContext | undefined {
  if (isAlias(node)) return undefined;
  if (isScalar(node)) return node.value === CURSOR ? { path } : undefined;
  if (isSeq(node)) return node.items.map((item) => placeIn(item, [...path, null])).find(Boolean);
  if (!isMap(node)) return undefined;
  const keys = node.items.map(({ key }) => String(isScalar(key) ? key.value : key));
  if (keys.includes(CURSOR)) return { path, neighbours: keys };
  return node.items.map(({ value }, at) => placeIn(value, [...path, keys[at]!])).find(Boolean);
}

/** A schema with all that it refers to or may be. */
function formsOf(schema: JsonSchema | boolean | undefined, root: JsonSchema): JsonSchema[] {
  if (typeof schema !== "object") return [];
  const { $ref, anyOf = [], allOf = [] } = schema;
  const referred = $ref ? root.definitions?.[$ref.split("/").at(-1)!] : undefined;
  return [schema, ...[referred, ...anyOf, ...allOf].flatMap((other) => formsOf(other, root))];
}

function schemasAt({ path }: CursorContext, root: JsonSchema): JsonSchema[] {
  return path.reduce(
    (schemas, key) =>
      schemas.flatMap(({ items, properties, additionalProperties }) =>
        formsOf(key === null ? items : (properties?.[key] ?? additionalProperties), root),
      ),
    [root],
  );
}

/** `before` and `after` are the text on either side of the word that is being typed. */
export function suggestionsAt(before: string, after: string, root: JsonSchema): Suggestion[] {
  const find = (marker: string): CursorContext | undefined =>
    placeIn(parseDocument(before + marker + after, { uniqueKeys: false }).contents, []);
  const hasColon = /^ *:/.test(after);
  const isAfterKey = /: +$/.test(before);
  const asKey = isAfterKey ? undefined : find(hasColon ? CURSOR : `${CURSOR}: `);
  const asValue = hasColon ? undefined : find(CURSOR);
  const keys = (asKey ? schemasAt(asKey, root) : [])
    .flatMap(({ properties = {} }) => Object.entries(properties))
    .filter(([key]) => key !== "$schema" && !asKey?.neighbours?.includes(key))
    .map(([label, schema]) => ({
      label,
      apply: hasColon ? label : `${label}: `,
      info: formsOf(schema, root).find(({ description }) => description)?.description,
    }));
  const values = (asValue && !asValue.neighbours ? schemasAt(asValue, root) : [])
    .flatMap((schema) => schema.enum ?? [])
    .flatMap((value) => (typeof value === "string" ? { label: value } : []));
  return [...keys, ...values];
}
