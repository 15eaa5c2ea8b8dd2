import type { Break } from "./breaks";

const resolved = (document, schema) =>
  schema?.$ref ? document.components.schemas[schema.$ref.split("/").at(-1)] : schema;

/** The ways in which a client of one OpenAPI document could fail against another. */
export function apiBreaks(old, now): Break[] {
  const breaks: Break[] = [];

  /** `where` ends with the name at fault: that of a field or a parameter, or else a route. */
  function report(where, problem) {
    const name = /[.?](\w+)(?:\[\]|\.\*)*$/.exec(where)?.[1] ?? where.split(" ")[1].replace("/api/v1", "");
    breaks.push({ name, problem: `${where} ${problem}` });
  }

  /** An answer may not become anything new, and a request may not stop being taken. */
  function compare(where, was, is, isAnswer) {
    const choicesOf = (document, schema) =>
      (resolved(document, schema).anyOf ?? [schema]).map((each) => resolved(document, each));
    if (!is) return void report(where, "is gone");
    const [before, after] = [choicesOf(old, was), choicesOf(now, is)];
    const [needed, offered] = isAnswer ? [after, before] : [before, after];
    for (const { type } of needed) {
      if (!offered.some((each) => String(each.type) === String(type)))
        report(where, `is ${after.map((each) => each.type)}`);
    }
    for (const a of before) {
      const b = after.find(({ type }) => String(type) === String(a.type));
      if (!b) continue;
      const lost = b.enum ? (a.enum ?? ["any"]).filter((value) => !b.enum.includes(value)) : [];
      if (lost.length > 0) report(where, `lacks ${lost}`);
      if (a.items) compare(`${where}[]`, a.items, b.items, isAnswer);
      if (a.additionalProperties)
        compare(`${where}.*`, a.additionalProperties, b.additionalProperties, isAnswer);
      for (const [name, field] of Object.entries(a.properties ?? {}))
        compare(`${where}.${name}`, field, b.properties?.[name], isAnswer);
      const [required, among] = isAnswer ? [a.required, b.required] : [b.required, a.required];
      for (const name of (required ?? []).filter((each) => !among?.includes(each)))
        report(`${where}.${name}`, isAnswer ? "may be missing" : "is now required");
    }
  }

  function compareContent(where, was, is, isAnswer) {
    for (const [type, { schema }] of Object.entries(was?.content ?? {}))
      compare(`${where} ${type}`, schema, is?.content?.[type]?.schema, isAnswer);
  }

  for (const [route, methods] of Object.entries(old.paths)) {
    for (const [method, was] of Object.entries(methods)) {
      const [where, is] = [`${method} ${route}`, now.paths[route]?.[method]];
      if (is?.operationId !== was.operationId) {
        report(where, "is gone");
        continue;
      }
      for (const { name, schema } of was.parameters ?? [])
        compare(
          `${where} ?${name}`,
          schema,
          is.parameters?.find((each) => each.name === name)?.schema,
          false,
        );
      compareContent(`${where} body`, was.requestBody, is.requestBody, false);
      for (const [status, answer] of Object.entries(was.responses)) {
        if (!is.responses[status]) report(`${where} ${status}`, "is gone");
        compareContent(`${where} ${status}`, answer, is.responses[status], true);
      }
    }
  }
  return breaks;
}
