import type { Location, Log, Region, ReportingDescriptor, Result } from "sarif";
import manifest from "../../package.json";
import { CATALOGUE } from "../../rules/catalogue";
import type { ActiveRule } from "../../rules/policy/policy";
import type { FolderCheck } from "../../worker/check/check-folder";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

function descriptorOf({ id, pack, summary }: ActiveRule): ReportingDescriptor {
  const docs = CATALOGUE.get(id)?.rule.docs;
  const example = (title: string, code: string): string =>
    `**${title}**\n\n\`\`\`\`go\n${code.trim()}\n\`\`\`\``;
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: docs?.why ?? summary },
    help: docs
      ? {
          text: docs.why,
          markdown: [docs.why, example("Bad", docs.bad), example("Good", docs.good)].join("\n\n"),
        }
      : { text: summary },
    properties: { tags: [pack] },
  };
}

/** Paths are from the repository's top, where code scanning looks for them. */
function locationOf(path: string, region?: Region): Location {
  const uri = path.split("/").map(encodeURIComponent).join("/");
  return { physicalLocation: { artifactLocation: { uri, uriBaseId: "%SRCROOT%" }, region } };
}

export function asSarif({ findings, skipped, policy, prefix, base }: FolderCheck): string {
  const results = findings.map(({ rule, path, line, column, message }): Result => ({
    ruleId: rule,
    ruleIndex: policy.rules.findIndex(({ id }) => id === rule),
    level: base ? "error" : "warning",
    message: { text: message },
    locations: [locationOf(prefix + path, { startLine: line, startColumn: column })],
  }));
  const toolExecutionNotifications = skipped.map(({ path, reason }) => ({
    level: "warning" as const,
    message: { text: `Skipped: ${reason}` },
    locations: [locationOf(prefix + path)],
  }));
  const log: Log = {
    $schema: SCHEMA,
    version: "2.1.0",
    runs: [
      {
        tool: {
          driver: { name: "Idiometer", version: manifest.version, rules: policy.rules.map(descriptorOf) },
        },
        invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
        columnKind: "utf16CodeUnits",
        results,
      },
    ],
  };
  return `${JSON.stringify(log, null, 2)}\n`;
}
