// A report's summary as HTML with inline styles, for the mail and for the file that stands alone.

import type { ReactNode } from "react";
import { andMore } from "@/reports/render/entries";
import type { Headline } from "@/reports/render/headlines";
import { type Entry, type Figure, type Line, plainText, type Section, urlOf } from "@/reports/render/lines";
import type { HelpTable, Summary } from "@/reports/render/summary";
import { LineChart } from "./line-chart";
import { styled, type StyleName, TONES } from "./styles";

interface Linked {
  /** What links to the dashboard start with. If it is not known, they are plain text. */
  base: string | undefined;
}

export function Words({ base, line }: Linked & { line: Line }): ReactNode {
  return line.map((piece, index) => {
    if (typeof piece === "string") return piece;
    if (base === undefined && piece.href.startsWith("/")) return piece.label;
    return (
      <a key={index} href={urlOf(base ?? "", piece)} target="_blank" {...styled("link")}>
        {piece.label}
      </a>
    );
  });
}

function Lines({ lines, style = "small", base }: Linked & { lines: Line[]; style?: StyleName }): ReactNode {
  return lines.map((line, index) => (
    <div key={index} {...styled(style)}>
      <Words base={base} line={line} />
    </div>
  ));
}

function Toned({ text, tone }: Figure): ReactNode {
  return (
    <span className={tone} style={{ color: TONES[tone] }}>
      {text}
    </span>
  );
}

/** They wrap to two rows on a phone. */
function Numbers({ headlines, base }: Linked & { headlines: Headline[] }): ReactNode {
  return headlines.map(({ label, value, href, tone = "plain", change, details }) => (
    <div key={label} {...styled("number")}>
      <div {...styled("caption")}>{label}</div>
      <div>
        <span {...styled("value")}>
          {tone === "plain" ? (
            <Words base={base} line={[href ? { label: value, href } : value]} />
          ) : (
            <Toned text={value} tone={tone} />
          )}
        </span>{" "}
        {change && <Toned {...change} />}
      </div>
      <Lines base={base} lines={details} />
    </div>
  ));
}

export function HelpRows({
  table: { headers, rows, hint, more },
  base,
}: Linked & { table: HelpTable }): ReactNode {
  return (
    <>
      <table width="100%" cellSpacing={0}>
        <tbody>
          <tr>
            {headers.map((header, index) => (
              <th
                key={header}
                align={index === 0 ? "left" : "right"}
                {...styled(index === 0 ? "firstHeading" : "columnHeading")}
              >
                {header}
              </th>
            ))}
          </tr>
          {rows.map(({ name, bugs, open, net, density }) => (
            <tr key={name.href}>
              <td {...styled("name")}>
                <Words base={base} line={[name]} />
              </td>
              {[
                <Words base={base} line={bugs} />,
                <Words base={base} line={open} />,
                <Toned {...net} />,
                density,
              ].map((cell, index) => (
                <td key={index} align="right" {...styled("cell")}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <div {...styled("small")}>{more > 0 ? `${andMore(more)} ${hint}` : hint}</div>
    </>
  );
}

/** It never shows a line of source. */
function Item({
  entry: { title, figure, details, commits = [], trend },
  base,
}: Linked & { entry: Entry }): ReactNode {
  return (
    <div {...styled("entry")}>
      <div style={{ fontWeight: 600 }}>
        {figure && (
          <span style={{ float: "right", paddingLeft: 10 }}>
            <Toned {...figure} />
          </span>
        )}
        <Words base={base} line={title} />
      </div>
      <Lines base={base} lines={[...details, ...commits]} />
      {trend && <LineChart trend={trend} label={plainText(title)} />}
    </div>
  );
}

export function Items({ section: { entries, more }, base }: Linked & { section: Section }): ReactNode {
  return (
    <>
      {entries.map((entry, index) => (
        <Item key={index} entry={entry} base={base} />
      ))}
      {more && <Lines base={base} lines={[more]} />}
    </>
  );
}

function List({ section, base }: Linked & { section: Section }): ReactNode {
  return (
    section.entries.length > 0 && (
      <>
        <h3 {...styled("heading")}>{section.title}</h3>
        <Items section={section} base={base} />
      </>
    )
  );
}

export function SummaryCard({
  summary,
  chart,
  base,
}: Linked & { summary: Summary; chart: ReactNode }): ReactNode {
  const { title, verdict, headlines, notes, decisions, help, goals, changes } = summary;
  return (
    <div {...styled("card")}>
      <h2 {...styled("title")}>
        <Words base={base} line={[title]} />
      </h2>
      <p {...styled("verdict")}>{verdict}</p>
      <Numbers headlines={headlines} base={base} />
      {notes.length > 0 && <p {...styled("note")}>{notes.join(" ")}</p>}
      <List section={decisions} base={base} />
      {help && <h3 {...styled("heading")}>{help.title}</h3>}
      {help && <HelpRows table={help} base={base} />}
      <List section={goals} base={base} />
      {chart}
      <List section={changes} base={base} />
    </div>
  );
}
