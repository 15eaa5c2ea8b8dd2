import type {
  ArtifactLocation,
  Fix,
  Location,
  Log,
  Notification,
  Region,
  ReportingDescriptor,
  Result,
} from "sarif";
import manifest from "@/package.json";
import { formatCount } from "@/lib/format";
import { encodePath } from "@/lib/text";
import { CATALOGUE } from "@/rules/catalogue";
import { type ActiveRule, CUSTOM_PACK } from "@/rules/policy/policy";
import type { FolderCheck } from "@/checker/check/check-folder";
import type { GateFinding, Weakening } from "@/checker/check/verdict";
import { fingerprintOf, sortBySeverity } from "./findings";
import { ruleOfWeakening, WEAKENING_SUMMARIES, withFingerprints } from "./weakenings";

/** GitHub refuses a run with more results. */
const MAX_RESULTS = 25_000;
const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

function descriptorOf({ id, pack, summary, link, severity }: ActiveRule): ReportingDescriptor {
  const docs = pack === CUSTOM_PACK ? undefined : CATALOGUE.get(id)?.rule.docs;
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
      : { text: link ? `${summary} See ${link}` : summary },
    helpUri: link && new URL(link).href,
    properties: { tags: [pack], severity },
  };
}

function weakeningDescriptor(kind: Weakening["kind"]): ReportingDescriptor {
  const summary = { text: WEAKENING_SUMMARIES[kind] };
  return { id: ruleOfWeakening(kind), shortDescription: summary, fullDescription: summary, help: summary };
}

/** Paths are from the repository's top, where code scanning looks for them. */
function artifactOf(path: string): ArtifactLocation {
  return { uri: encodePath(path), uriBaseId: "%SRCROOT%" };
}

function locationOf(path: string, region?: Region): Location {
  return { physicalLocation: { artifactLocation: artifactOf(path), region } };
}

type Range = Pick<GateFinding, "line" | "column" | "endLine" | "endColumn">;

function regionOf({ line, column, endLine, endColumn }: Range): Region {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

function fixesOf({ path, message, fixes }: GateFinding): Fix[] {
  return fixes.map(({ edits }) => ({
    description: { text: message },
    artifactChanges: [
      {
        artifactLocation: artifactOf(path),
        replacements: edits.map((edit) => ({
          deletedRegion: regionOf(edit),
          insertedContent: { text: edit.text },
        })),
      },
    ],
  }));
}

export function asSarif(
  { findings, weakenings, skipped, policy, base }: FolderCheck,
  warn: (message: string) => void,
): string {
  const weakened = withFingerprints(weakenings?.slice(0, MAX_RESULTS) ?? []);
  const kinds = [...new Set(weakened.map(({ kind }) => kind))];
  const rules = [...policy.rules.map(descriptorOf), ...kinds.map(weakeningDescriptor)];
  const kept = new Set(sortBySeverity(findings).slice(0, MAX_RESULTS - weakened.length));
  const results = findings
    .filter((finding) => kept.has(finding))
    .map((finding): Result => ({
      ruleId: finding.rule,
      ruleIndex: policy.rules.findIndex(({ id }) => id === finding.rule),
      level: base && finding.gate === "fail" ? "error" : "warning",
      message: { text: finding.message },
      locations: [locationOf(finding.path, regionOf(finding))],
      // GitHub's upload adds its own primaryLocationLineHash, and warns if a different one is there.
      partialFingerprints: { "idiometer/v1": fingerprintOf(finding) },
      fixes: finding.fixes.length > 0 ? fixesOf(finding) : undefined,
      properties: { severity: finding.severity, gate: finding.gate },
    }));
  for (const { kind, path, line, message, gate, fingerprint } of weakened) {
    results.push({
      ruleId: ruleOfWeakening(kind),
      ruleIndex: policy.rules.length + kinds.indexOf(kind),
      level: gate === "fail" ? "error" : "warning",
      message: { text: message },
      locations: [locationOf(path, { startLine: line })],
      partialFingerprints: { "idiometer/v1": fingerprint },
      properties: { gate },
    });
  }
  const toolExecutionNotifications = skipped.map(({ path, reason }): Notification => ({
    level: "warning",
    message: { text: `Skipped: ${reason}` },
    locations: [locationOf(path)],
  }));
  if (findings.length > kept.size) {
    const text = `The report holds the most severe ${formatCount(kept.size)} of ${formatCount(findings.length)} findings, the most that GitHub takes.`;
    toolExecutionNotifications.push({ level: "warning", message: { text } });
    warn(text);
  }
  const log: Log = {
    $schema: SCHEMA,
    version: "2.1.0",
    runs: [
      {
        tool: {
          driver: { name: "Idiometer", version: manifest.version, rules },
        },
        invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
        columnKind: "utf16CodeUnits",
        results,
      },
    ],
  };
  return `${JSON.stringify(log, null, 2)}\n`;
}
