import type { ReactNode } from "react";
import type { RuleDoc } from "@/prisma/store/reports/rule-docs";
import type { RuleRow } from "@/reports/rules/list";
import { Card } from "@/app/components/card";
import { Code } from "@/app/components/code";
import { Prose } from "@/app/rules/prose";

/** An example is Go, or several files, each under a line `-- path --`. */
function filesOf(example: string): { path: string; source: string }[] {
  const [unnamed = "", ...named] = example.split(/^-- (.+) --$\n?/m);
  const files = [{ path: "", source: unnamed }];
  for (let index = 0; index < named.length; index += 2)
    files.push({ path: named[index] ?? "", source: named[index + 1] ?? "" });
  return files.filter(({ path, source }) => path !== "" || source.trim() !== "");
}

function Example({ title, tone, example }: { title: string; tone: string; example: string }): ReactNode {
  return (
    <div className="min-w-0 space-y-1.5">
      <h3 className={`label ${tone}`}>{title}</h3>
      {filesOf(example).map(({ path, source }) => (
        <div key={path}>
          {path && <p className="mb-1 font-mono text-xs text-muted">{path}</p>}
          <Code source={source.trim()} isGo={path === "" || path.endsWith(".go")} />
        </div>
      ))}
    </div>
  );
}

function Passage({ title, text }: { title: string; text: string | null }): ReactNode {
  if (!text) return null;
  return (
    <div>
      <h3 className="label">{title}</h3>
      <p className="mt-1 leading-6 wrap-anywhere">
        <Prose text={text} />
      </p>
    </div>
  );
}

export function RuleDocCard({ doc, peers }: { doc: RuleDoc; peers: RuleRow["peers"] }): ReactNode {
  const checks = [...new Set(peers.map(({ linter }) => linter))].map((linter) => {
    const names = peers.flatMap((peer) => (peer.linter === linter && peer.check) || []);
    return names.length > 0 ? `${linter}: ${names.join(", ")}` : linter;
  });
  return (
    <Card id="doc" title="About this rule">
      <div className="grid grid-cols-1 gap-x-8 gap-y-5 md:grid-cols-2">
        <Passage title="What it checks (a site)" text={doc.site} />
        <Passage title="Why" text={doc.why} />
        <Example title="Bad" tone="text-bad" example={doc.bad} />
        <Example title="Good" tone="text-good" example={doc.good} />
        <Passage title="Notes" text={doc.notes} />
        <div className="space-y-5">
          <Passage title="Source" text={doc.source} />
          <Passage title="Matching linter checks" text={checks.join("; ")} />
          <Passage title="To make an exception" text={`\`//idiometer:ignore ${doc.id} reason\``} />
        </div>
      </div>
    </Card>
  );
}
