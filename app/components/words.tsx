import type { ReactNode } from "react";
import { formatCount } from "@/lib/format";
import type { Severity } from "@/lib/severity";
import type { Figure, Line, Tone } from "@/reports/render/lines";
import { Link } from "./link";

export const TONES: Record<Tone, string> = { good: "text-good", bad: "text-bad", plain: "text-muted" };

export function Toned({ text, tone }: Figure): ReactNode {
  return <span className={`font-medium whitespace-nowrap tabular-nums ${TONES[tone]}`}>{text}</span>;
}

/** A report's words with their links. */
export function Words({ line, className = "text-link" }: { line: Line; className?: string }): ReactNode {
  return line.map((piece, index) => {
    if (typeof piece === "string") return piece;
    const Anchor = piece.href.startsWith("/") ? Link : "a";
    return (
      <Anchor key={index} href={piece.href} className={className}>
        {piece.label}
      </Anchor>
    );
  });
}

/** A number in a table, which opens what it counts. Zero recedes. */
export function Count({ value, href }: { value: number; href: string }): ReactNode {
  if (value === 0) return <span className="text-muted">0</span>;
  return (
    <Link href={href} className="text-link relative -m-1.5 p-1.5">
      {formatCount(value)}
    </Link>
  );
}

export function SeverityBadge({ severity }: { severity: Severity }): ReactNode {
  return <span className={`badge ${severity === "bug" ? "bg-bad/10 text-bad" : ""}`}>{severity}</span>;
}
