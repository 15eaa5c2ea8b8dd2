import { Body, Button, Container, Head, Html, Preview, render, Section } from "@react-email/components";
import type { ReactNode } from "react";
import { urlOf } from "@/reports/render/lines";
import type { Content, Links } from "./content";
import { ChapterCard, Words } from "./html-chapter";
import { STYLES } from "./styles";

function Briefs({ content, base }: { content: Content; base: string }): ReactNode {
  return (
    <div style={STYLES.card}>
      <h2 style={STYLES.title}>In brief</h2>
      {content.briefs.map((brief, index) => (
        <div key={index} style={STYLES.name}>
          <Words base={base} line={brief} />
        </div>
      ))}
      {content.moreBriefs > 0 && <p style={STYLES.note}>{`And ${content.moreBriefs} more.`}</p>}
    </div>
  );
}

function Message({ content, links }: { content: Content; links: Links }): ReactNode {
  const { subject, week, chapters, briefs, notes, button } = content;
  const { base, unsubscribe } = links;
  return (
    <Html lang="en">
      <Head>
        <title>{subject}</title>
        <meta name="viewport" content="width=device-width, initial-scale=1" />
      </Head>
      <Body style={STYLES.body}>
        <Preview>{chapters[0]?.verdict ?? subject}</Preview>
        <Container style={{ maxWidth: 620 }}>
          <h1 style={{ ...STYLES.masthead, fontWeight: 400 }}>
            <b style={STYLES.brand}>Idiometer</b>
            {` ${week}`}
          </h1>
          {chapters.map((chapter) => (
            <ChapterCard key={chapter.title.href} chapter={chapter} base={base} />
          ))}
          {briefs.length > 0 && <Briefs content={content} base={base} />}
          {notes.map((note) => (
            <p key={note} style={STYLES.card}>
              {note}
            </p>
          ))}
          <Section style={{ marginTop: 16, textAlign: "center" }}>
            <Button href={urlOf(base, button)} style={STYLES.button}>
              {button.label}
            </Button>
            <p style={STYLES.footer}>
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
