"use client";

import type { ReactNode } from "react";
import type { Headline } from "@/reports/render/headlines";
import { Link } from "./link";
import { Toned, TONES, Words } from "./words";

/** A card of headline numbers; its children are `Stat`s. */
export function Stats({ children }: { children: ReactNode }): ReactNode {
  return (
    <dl className="card grid grid-cols-2 gap-x-4 gap-y-5 p-4 sm:p-5 md:auto-cols-fr md:grid-flow-col md:grid-cols-none md:gap-x-6 md:divide-x md:divide-line print:auto-cols-fr print:grid-flow-col print:grid-cols-none">
      {children}
    </dl>
  );
}

interface Props {
  label: string;
  value: ReactNode;
  /** A `Change`. */
  change?: ReactNode;
  /** What the number is made of, such as "412 of 430 sites". */
  detail?: ReactNode;
  /** The page one level down. */
  href?: string;
}

export function Stat({ label, value, change, detail, href }: Props): ReactNode {
  return (
    <div className="min-w-0 md:pr-4">
      <dt className="label">{label}</dt>
      <dd className="mt-1 flex flex-wrap items-baseline gap-x-2">
        <span className="text-[28px] leading-9 font-semibold tracking-tight">
          {href ? (
            <Link href={href} className="hover:text-accent">
              {value}
            </Link>
          ) : (
            value
          )}
        </span>
        {change}
      </dd>
      {detail && <dd className="text-[13px] text-muted">{detail}</dd>}
    </div>
  );
}

export function Headlines({ headlines }: { headlines: readonly Headline[] }): ReactNode {
  return (
    <Stats>
      {headlines.map(({ label, value, tone, href, change, details }) => (
        <Stat
          key={label}
          label={label}
          value={tone && tone !== "plain" ? <span className={TONES[tone]}>{value}</span> : value}
          href={href}
          change={change && <Toned {...change} />}
          detail={details.map((line, index) => (
            <div key={index}>
              <Words line={line} />
            </div>
          ))}
        />
      ))}
    </Stats>
  );
}
