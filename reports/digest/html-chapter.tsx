import { Column, Row } from "@react-email/components";
import type { CSSProperties, ReactNode } from "react";
import { type Entry, type Line, type Section, urlOf } from "@/reports/render/lines";
import { type Chapter, trendShape } from "./content";
import { BAR_COLOURS, STYLES, TONES } from "./styles";

interface Linked {
  /** What links start with. */
  base: string;
}

const BAR_PIXELS = { least: 6, most: 36 };

export function Words({ base, line }: Linked & { line: Line }): ReactNode {
  return line.map((piece, index) =>
    typeof piece === "string" ? (
      piece
    ) : (
      <a key={index} href={urlOf(base, piece)} target="_blank" style={STYLES.link}>
        {piece.label}
      </a>
    ),
  );
}

function Lines({
  lines,
  style = STYLES.small,
  base,
}: Linked & { lines: Line[]; style?: CSSProperties }): ReactNode {
  return lines.map((line, index) => (
    <div key={index} style={style}>
      <Words base={base} line={line} />
    </div>
  ));
}

function Numbers({ headlines, base }: Linked & Pick<Chapter, "headlines">): ReactNode {
  return (
    <Row style={STYLES.numbers}>
      {headlines.map(({ label, value, href, tone, details }) => (
        <Column key={label} style={STYLES.number}>
          <div style={{ ...STYLES.value, color: tone && TONES[tone] }}>
            <Words base={base} line={[href ? { label: value, href } : value]} />
          </div>
          <div style={STYLES.caption}>{label}</div>
          <Lines base={base} lines={details} />
        </Column>
      ))}
    </Row>
  );
}

/** Bars made of borders, which mail programs draw with images off. */
function Trend({ trend }: Pick<Chapter, "trend">): ReactNode {
  const { heights, caption } = trendShape(trend);
  const { least, most } = BAR_PIXELS;
  return (
    <>
      <table role="presentation" width="100%" cellSpacing={2} style={STYLES.numbers}>
        <tbody>
          <tr>
            {heights.map((height, index) => (
              <td key={index} valign="bottom" style={{ padding: 0 }}>
                <div
                  style={{
                    borderTop: `${Math.round(least + height * (most - least))}px solid ${BAR_COLOURS[index === heights.length - 1 ? "last" : "earlier"]}`,
                  }}
                />
              </td>
            ))}
          </tr>
        </tbody>
      </table>
      <div style={STYLES.small}>{caption}</div>
    </>
  );
}

function Teams({ teams, base }: Linked & Pick<Chapter, "teams">): ReactNode {
  return (
    <table width="100%" cellSpacing={0}>
      <tbody>
        <tr>
          <th align="left" style={{ ...STYLES.columnHeading, paddingLeft: 0, width: "100%" }}>
            Who needs help
          </th>
          {["Bugs", "Net", "Density"].map((title) => (
            <th key={title} align="right" style={STYLES.columnHeading}>
              {title}
            </th>
          ))}
        </tr>
        {teams.map(({ name, bugs, net, density }) => (
          <tr key={name.href}>
            <td style={STYLES.name}>
              <Words base={base} line={[name]} />
            </td>
            <td align="right" style={STYLES.cell}>
              <Words base={base} line={[bugs]} />
            </td>
            <td align="right" style={{ ...STYLES.cell, color: TONES[net.tone] }}>
              {net.text}
            </td>
            <td align="right" style={STYLES.cell}>
              {density}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Item({
  entry: { title, figure, details, source, commits = [] },
  base,
}: Linked & { entry: Entry }): ReactNode {
  return (
    <div style={STYLES.entry}>
      <Row>
        <Column style={{ fontWeight: 600 }}>
          <Words base={base} line={title} />
        </Column>
        {figure && (
          <Column align="right" valign="top" style={{ paddingLeft: 10 }}>
            <b style={{ color: TONES[figure.tone], whiteSpace: "nowrap" }}>{figure.text}</b>
          </Column>
        )}
      </Row>
      <Lines base={base} lines={details} />
      {source && <div style={STYLES.source}>{source}</div>}
      <Lines base={base} lines={commits} style={STYLES.mention} />
    </div>
  );
}

function List({ section: { title, entries, more }, base }: Linked & { section: Section }): ReactNode {
  return (
    <>
      <h3 style={STYLES.heading}>{title}</h3>
      {entries.map((entry, index) => (
        <Item key={index} entry={entry} base={base} />
      ))}
      {more && <Lines base={base} lines={[more]} />}
    </>
  );
}

export function ChapterCard({ chapter, base }: Linked & { chapter: Chapter }): ReactNode {
  const { title, verdict, headlines, notes, trend, teams, moreTeams, sections } = chapter;
  return (
    <div style={STYLES.card}>
      <h2 style={STYLES.title}>
        <Words base={base} line={[title]} />
      </h2>
      <p style={STYLES.verdict}>{verdict}</p>
      {headlines.length > 0 && <Numbers headlines={headlines} base={base} />}
      {trend.length > 1 && <Trend trend={trend} />}
      {notes.length > 0 && <p style={STYLES.note}>{notes.join(" ")}</p>}
      {teams.length > 0 && <Teams teams={teams} base={base} />}
      {moreTeams > 0 && <p style={STYLES.note}>{`And ${moreTeams} more.`}</p>}
      {sections.map((section) => (
        <List key={section.title} section={section} base={base} />
      ))}
    </div>
  );
}
