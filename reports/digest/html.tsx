import { Body, Button, Container, Head, Html, Preview, render, Section } from "@react-email/components";
import type { ReactNode } from "react";
import { andMore } from "@/reports/render/entries";
import { BAR_COLOURS, DARK_STYLES, styled } from "@/reports/render/html/styles";
import { SummaryCard, Words } from "@/reports/render/html/summary-card";
import { urlOf, type WeeklyTrend } from "@/reports/render/lines";
import { type Content, type Links, trendBars } from "./content";

const TALLEST_BAR = 40;

/** Bars made of borders, which mail programs draw even with images off. */
function Bars({ trend }: { trend: WeeklyTrend }): ReactNode {
  const bars = trendBars(trend);
  if (!bars) return null;
  const colourOf = (index: number): string =>
    BAR_COLOURS[index === bars.heights.length - 1 ? "last" : "earlier"];
  return (
    <>
      <table role="presentation" width="100%" cellSpacing={2} style={{ marginTop: 20, tableLayout: "fixed" }}>
        <tbody>
          <tr>
            {bars.heights.map((height, index) => (
              <td key={index} valign="bottom" style={{ padding: 0 }}>
                <div style={{ borderTop: `${Math.ceil(height * TALLEST_BAR)}px solid ${colourOf(index)}` }} />
              </td>
            ))}
          </tr>
        </tbody>
      </table>
      <div {...styled("small")}>{bars.caption}</div>
    </>
  );
}

function Briefs({ content, base }: { content: Content; base: string }): ReactNode {
  return (
    <div {...styled("card")}>
      <h2 {...styled("title")}>In brief</h2>
      {content.briefs.map((brief, index) => (
        <div key={index} {...styled("name")}>
          <Words base={base} line={brief} />
        </div>
      ))}
      {content.moreBriefs > 0 && <p {...styled("note")}>{andMore(content.moreBriefs)}</p>}
    </div>
  );
}

function Message({ content, links }: { content: Content; links: Links }): ReactNode {
  const { subject, week, summaries, briefs, notes, button } = content;
  const { base, unsubscribe } = links;
  return (
    <Html lang="en">
      <Head>
        <title>{subject}</title>
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <style dangerouslySetInnerHTML={{ __html: DARK_STYLES }} />
      </Head>
      <Body {...styled("body")}>
        <Preview>{summaries[0]?.verdict ?? subject}</Preview>
        <Container style={{ maxWidth: 640 }}>
          <h1 {...styled("masthead")}>{`Idiometer · ${week}`}</h1>
          {summaries.map((summary) => (
            <SummaryCard
              key={summary.title.href}
              summary={summary}
              chart={<Bars trend={summary.trend} />}
              base={base}
            />
          ))}
          {briefs.length > 0 && <Briefs content={content} base={base} />}
          {notes.map((note) => (
            <p key={note} {...styled("card")}>
              {note}
            </p>
          ))}
          <Section style={{ marginTop: 16, textAlign: "center" }}>
            <Button href={urlOf(base, button)} {...styled("button")}>
              {button.label}
            </Button>
            <p {...styled("note")}>
              {unsubscribe
                ? "This address is subscribed to the weekly digest. "
                : "A preview of the weekly digest."}
              {unsubscribe && <Words base={base} line={[{ label: "Unsubscribe", href: unsubscribe }]} />}
            </p>
          </Section>
        </Container>
      </Body>
    </Html>
  );
}

export function digestHtml(content: Content, links: Links): Promise<string> {
  return render(<Message content={content} links={links} />);
}
