import type { ReactNode } from "react";
import { moreLine, type Section } from "../../reports/teams/sections";
import type { Entry, Figure, Mention, Tone } from "../../reports/teams/wording";
import { Card } from "../components/card";
import { Link } from "../components/link";

const TONES: Record<Tone, string> = { good: "text-good", bad: "text-bad", plain: "text-muted" };

export function Toned({ text, tone }: Figure): ReactNode {
  return <span className={`font-medium whitespace-nowrap tabular-nums ${TONES[tone]}`}>{text}</span>;
}

export function Mentions({ mentions }: { mentions: readonly Mention[] }): ReactNode {
  if (mentions.length === 0) return null;
  return (
    <ul className="mt-1 text-[13px]">
      {mentions.map(({ label, path, text }) => (
        <li key={path}>
          <Link href={path} className="group block truncate py-0.5 print:whitespace-normal" title={text}>
            <span className="font-mono text-xs text-accent">{label}</span>{" "}
            <span className="group-hover:underline">{text}</span>
          </Link>
        </li>
      ))}
    </ul>
  );
}

function Item({ label, path, text, figure, details, mentions }: Entry): ReactNode {
  return (
    <li className="break-inside-avoid border-t border-line/60 px-4 py-2.5 sm:px-5">
      <div className="flex justify-between gap-3">
        <p className="min-w-0 wrap-anywhere">
          <Link href={path} className="link font-semibold">
            {label}
          </Link>{" "}
          {text}
        </p>
        {figure && <Toned {...figure} />}
      </div>
      {details.map((detail) => (
        <p key={detail} className="text-[13px] wrap-anywhere text-muted">
          {detail}
        </p>
      ))}
      <Mentions mentions={mentions} />
    </li>
  );
}

interface Props {
  id?: string;
  section: Section;
  hint?: string;
  /** Shown in place of a list with no entries. Without it, such a list is left out. */
  empty?: string;
}

export function SectionCard({ id, section, hint, empty }: Props): ReactNode {
  const { title, entries } = section;
  if (entries.length === 0 && !empty) return null;
  const footer = entries.length === 0 ? empty : moreLine(section);
  return (
    <Card id={id} title={title} hint={entries.length > 0 && hint} flush>
      <ul>
        {entries.map((entry, index) => (
          <Item key={index} {...entry} />
        ))}
      </ul>
      {footer && <p className="px-4 pb-4 text-muted sm:px-5">{footer}</p>}
    </Card>
  );
}
