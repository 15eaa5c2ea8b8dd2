import { Column, Row } from "@react-email/components";
import type { ReactNode } from "react";
import { moreLine, type Section } from "../teams/sections";
import type { Entry, Figure, Headline, Mention } from "../teams/wording";
import type { Chapter } from "./content";
import { STYLES, TONES } from "./styles";

interface Linked {
  /** What links start with. */
  base: string;
}

export function Anchor({ base, path, label }: Linked & Pick<Mention, "path" | "label">): ReactNode {
  return (
    <a href={base + path} target="_blank" style={STYLES.link}>
      {label}
    </a>
  );
}

function Toned({ text, tone }: Figure): ReactNode {
  return <b style={{ color: TONES[tone], fontSize: 14, whiteSpace: "nowrap" }}>{text}</b>;
}

function Details({ lines }: { lines: string[] }): ReactNode {
  return lines.map((line) => (
    <div key={line} style={STYLES.small}>
      {line}
    </div>
  ));
}

function Numbers({ headlines }: { headlines: Headline[] }): ReactNode {
  return (
    <Row style={STYLES.numbers}>
      {headlines.map(({ label, value, change, details }) => (
        <Column key={label} style={STYLES.number}>
          <div style={STYLES.value}>
            {`${value} `}
            {change && <Toned {...change} />}
          </div>
          <div style={STYLES.caption}>{label}</div>
          <Details lines={details} />
        </Column>
      ))}
    </Row>
  );
}

function Teams({ teams, base }: Linked & Pick<Chapter, "teams">): ReactNode {
  return (
    <table width="100%" cellSpacing={0}>
      <tbody>
        <tr>
          <th align="left" style={{ ...STYLES.columnHeading, paddingLeft: 0, width: "100%" }}>
            Teams
          </th>
          {["Score", "Week", "4 weeks"].map((title) => (
            <th key={title} align="right" style={STYLES.columnHeading}>
              {title}
            </th>
          ))}
        </tr>
        {teams.map((team) => (
          <tr key={team.path}>
            <td style={STYLES.name}>
              <Anchor base={base} {...team} />
            </td>
            <td align="right" style={STYLES.cell}>
              {team.score}
            </td>
            {[team.week, team.fourWeeks].map(({ text, tone }, index) => (
              <td key={index} align="right" style={{ ...STYLES.cell, color: TONES[tone] }}>
                {text}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Item({ entry, base }: Linked & { entry: Entry }): ReactNode {
  return (
    <div style={STYLES.entry}>
      <Row>
        <Column>
          <b>
            <Anchor base={base} {...entry} />
          </b>
          {` ${entry.text}`}
        </Column>
        {entry.figure && (
          <Column align="right" valign="top" style={{ paddingLeft: 10 }}>
            <Toned {...entry.figure} />
          </Column>
        )}
      </Row>
      <Details lines={entry.details} />
      {entry.mentions.map((mention) => (
        <div key={mention.path} style={STYLES.mention}>
          <Anchor base={base} {...mention} />
          {` ${mention.text}`}
        </div>
      ))}
    </div>
  );
}

function List({ section, base }: Linked & { section: Section }): ReactNode {
  const more = moreLine(section);
  return (
    <>
      <h3 style={STYLES.heading}>{section.title}</h3>
      {section.entries.map((entry, index) => (
        <Item key={index} entry={entry} base={base} />
      ))}
      {more && <div style={STYLES.small}>{more}</div>}
    </>
  );
}

export function ChapterCard({ chapter, base }: Linked & { chapter: Chapter }): ReactNode {
  const { title, path, verdict, headlines, note, teams, moreTeams, sections } = chapter;
  return (
    <div style={STYLES.card}>
      <h2 style={STYLES.title}>
        <Anchor base={base} path={path} label={title} />
      </h2>
      <p style={STYLES.verdict}>{verdict}</p>
      {headlines.length > 0 && <Numbers headlines={headlines} />}
      {note && <p style={STYLES.note}>{note}</p>}
      {teams.length > 0 && <Teams teams={teams} base={base} />}
      {moreTeams > 0 && <p style={STYLES.note}>{`And ${moreTeams} more.`}</p>}
      {sections.map((section) => (
        <List key={section.title} section={section} base={base} />
      ))}
    </div>
  );
}
