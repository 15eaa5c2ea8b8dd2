// Cuts the operations that Idiometer calls out of the forges' published API descriptions, without their prose.
// Usage: tsx test/worker/forge/write-descriptions.ts api.github.com.json openapi_v2.yaml
import { readFileSync, writeFileSync } from "node:fs";
import { parse } from "yaml";

const GITHUB = [
  "GET /orgs/{org}/repos",
  "GET /orgs/{org}/installation",
  "POST /app/installations/{installation_id}/access_tokens",
  "GET /repos/{owner}/{repo}",
  "GET /repos/{owner}/{repo}/languages",
  "GET /repos/{owner}/{repo}/pulls/{pull_number}",
  "POST /repos/{owner}/{repo}/statuses/{sha}",
  "GET /repos/{owner}/{repo}/issues/{issue_number}/comments",
  "POST /repos/{owner}/{repo}/issues/{issue_number}/comments",
  "PATCH /repos/{owner}/{repo}/issues/comments/{comment_id}",
];
const GITLAB = [
  "GET /api/v4/groups/{id}/projects",
  "GET /api/v4/projects/{id}",
  "GET /api/v4/projects/{id}/languages",
  "GET /api/v4/projects/{id}/merge_requests/{merge_request_iid}",
  "POST /api/v4/projects/{id}/statuses/{sha}",
];
const KEPT = ["type", "enum", "required", "nullable", "maxLength"];

function excerpt(document, operations: string[], alsoNeeded: string[] = []) {
  const definitions = {};
  const resolve = (node) =>
    node?.$ref
      ?.split("/")
      .slice(1)
      .reduce((at, key) => at[key], document) ?? node;
  function schemaOf(node) {
    if (typeof node !== "object") return node;
    if (node.$ref) {
      const name = node.$ref.split("/").at(-1);
      if (!(name in definitions)) Object.assign((definitions[name] = {}), schemaOf(resolve(node)));
      return { $ref: `#/definitions/${name}` };
    }
    const kept = Object.fromEntries(Object.entries(node).filter(([key]) => KEPT.includes(key)));
    if (typeof kept.required === "boolean") delete kept.required;
    for (const key of ["items", "additionalProperties"]) if (key in node) kept[key] = schemaOf(node[key]);
    for (const key of ["anyOf", "oneOf", "allOf"]) if (node[key]) kept[key] = node[key].map(schemaOf);
    if (node.properties) kept.properties = mapValues(node.properties, schemaOf);
    return kept;
  }
  const contentOf = (part) => schemaOf(resolve(part)?.content?.["application/json"].schema ?? part?.schema);
  const entries = operations.map((name) => {
    const [method, path] = name.split(" ");
    const { parameters, requestBody, responses } = document.paths[path][method.toLowerCase()];
    const all = parameters.map(resolve);
    const query = all
      .filter((each) => each.in === "query")
      .map((each) => [each.name, schemaOf(each.schema ?? each)]);
    const status = Object.keys(responses)[0];
    const body = contentOf(requestBody ?? all.find((each) => each.in === "body"));
    return [
      name,
      { query: Object.fromEntries(query), body, status: Number(status), reply: contentOf(responses[status]) },
    ];
  });
  for (const name of alsoNeeded) schemaOf({ $ref: `#/definitions/${name}` });
  return `${JSON.stringify({ operations: Object.fromEntries(entries), definitions })}\n`;
}

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

const [github, gitlab] = process.argv.slice(2).map((file) => readFileSync(file, "utf8"));
writeFileSync("test/fixtures/forges/github.json", excerpt(JSON.parse(github), GITHUB));
writeFileSync(
  "test/fixtures/forges/gitlab.json",
  excerpt(parse(gitlab, { uniqueKeys: false }), GITLAB, ["API_Entities_Note"]),
);
