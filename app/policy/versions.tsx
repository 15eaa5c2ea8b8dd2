import type { ReactNode } from "react";
import { formatDateTime } from "@/lib/format";
import { Card } from "@/app/components/card";
import { Diff } from "./diff";

export interface Version {
  version: number;
  text: string;
  savedBy: string | null;
  savedAt: number;
}

export const SHOWN_VERSIONS = 20;

export function describeVersion({ savedBy, savedAt }: Version): string {
  return `saved${savedBy ? ` by ${savedBy}` : ""} on ${formatDateTime(savedAt)}`;
}

interface Props {
  /** Newest first, with one more than is shown, to compare the last with. */
  versions: readonly Version[];
  onRestore(text: string): void;
}

export function Versions({ versions, onRestore }: Props): ReactNode {
  if (versions.length === 0) return null;
  const older = versions.length > SHOWN_VERSIONS && " Older ones are at /api/v1/settings/policy/versions.";
  return (
    <Card title="Versions" hint={<>Going back saves a new version, so none is lost.{older}</>} flush>
      {versions.slice(0, SHOWN_VERSIONS).map((saved, index) => {
        const before = versions[index + 1]?.text ?? "";
        return (
          <details key={saved.version} className="space-y-3 border-t border-line px-4 py-2.5 sm:px-5">
            <summary className="mb-0 in-open:mb-3">
              <span className="font-medium">{`Version ${saved.version}`}</span>
              <span className="text-muted">{`, ${describeVersion(saved)}`}</span>
            </summary>
            <Diff before={before} after={saved.text} />
            <button onClick={() => onRestore(index === 0 ? before : saved.text)} className="button mb-1">
              {index === 0 ? "Undo this in the draft" : "Make this the draft"}
            </button>
          </details>
        );
      })}
    </Card>
  );
}
