// What each chat service takes. Words go only where the service reads no markup.
import type { ChannelKind } from "@/lib/channel-format";
import { clip } from "@/lib/text";
import { plainText, urlOf } from "@/reports/render/lines";
import type { ChatMessage, Row } from "./message";

interface Format {
  layOut(message: ChatMessage, base: string): object;
  mostParagraphs: number;
  mostBytes: number;
}

/** What some client could still take for a mention or a template. A word joiner parts it, and is not seen. */
const ACTIVE = /@(?=[\p{L}\p{N}{])|<(?=[!@#]|\/?at\b)|\{(?=\{)/giu;

const inert = (text: string): string => text.replace(/\p{Control}+/gu, " ").replace(ACTIVE, "$&\u2060");

/** The text of a row, and where each piece of it leads. */
function piecesOf({ line }: Row, base: string): { text: string; url?: string }[] {
  return line
    .map((piece) =>
      typeof piece === "string"
        ? { text: inert(piece) }
        : { text: inert(piece.label), url: urlOf(base, piece) },
    )
    .filter(({ text }) => text !== "");
}

const LONGEST_SLACK_HEADER = 150;
const SLACK_ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

function slack({ title, paragraphs, button }: ChatMessage, base: string): object {
  const section = (row: Row): object => ({
    type: "rich_text_section",
    elements: piecesOf(row, base).map((piece) => ({
      type: piece.url ? "link" : "text",
      ...piece,
      style: row.style && { [row.style]: true },
    })),
  });
  // A button would need an app that answers clicks, so the last line is a link.
  const last: Row[] = [{ line: [button], style: "bold" }];
  return {
    // Notifications show this.
    text: inert(title).replace(/[&<>]/g, (sign) => SLACK_ESCAPES[sign] ?? ""),
    mrkdwn: false,
    unfurl_links: false,
    unfurl_media: false,
    blocks: [
      {
        type: "header",
        text: { type: "plain_text", text: clip(inert(title), LONGEST_SLACK_HEADER), emoji: false },
      },
      ...[...paragraphs, last].map((rows) => ({ type: "rich_text", elements: rows.map(section) })),
    ],
  };
}

const TEAMS_STYLES = { bold: { weight: "Bolder" }, code: { fontType: "Monospace" } };

/** A TextBlock reads Markdown, and a TextRun does not. */
function teams({ title, paragraphs, button }: ChatMessage, base: string): object {
  const block = (row: Row, index: number): object => ({
    type: "RichTextBlock",
    spacing: index === 0 ? "Medium" : "None",
    inlines: piecesOf(row, base).map(({ text, url }) => ({
      type: "TextRun",
      text,
      ...(row.style && TEAMS_STYLES[row.style]),
      ...(url && { selectAction: { type: "Action.OpenUrl", url } }),
    })),
  });
  const heading = { type: "TextRun", text: inert(title), size: "Medium", weight: "Bolder" };
  const content = {
    $schema: "http://adaptivecards.io/schemas/adaptive-card.json",
    type: "AdaptiveCard",
    version: "1.4",
    msteams: { width: "Full" },
    body: [{ type: "RichTextBlock", inlines: [heading] }, ...paragraphs.flatMap((rows) => rows.map(block))],
    actions: [{ type: "Action.OpenUrl", title: button.label, url: urlOf(base, button) }],
  };
  return {
    type: "message",
    attachments: [{ contentType: "application/vnd.microsoft.card.adaptive", contentUrl: null, content }],
  };
}

function json({ type, title, paragraphs, button, data }: ChatMessage, base: string): object {
  const text = paragraphs.map((rows) => rows.map(({ line }) => plainText(line)).join("\n")).join("\n\n");
  return { type, title, text, url: urlOf(base, button), data };
}

const FORMATS: Record<ChannelKind, Format> = {
  // Slack takes 50 blocks. It names no size for them all, but has refused about 13,000 characters.
  slack: { layOut: slack, mostParagraphs: 48, mostBytes: 13_000 },
  // Teams takes 28 KB, with what the workflow adds.
  teams: { layOut: teams, mostParagraphs: Infinity, mostBytes: 24_000 },
  json: { layOut: json, mostParagraphs: Infinity, mostBytes: Infinity },
};

/** The body of the first version that the service takes whole; failing that, the start of the last. */
export function chatBody(kind: ChannelKind, versions: readonly ChatMessage[], base: string): string {
  const { layOut, mostParagraphs, mostBytes } = FORMATS[kind];
  const tidy = versions.map((message) => ({
    ...message,
    paragraphs: message.paragraphs
      .map((rows) => rows.filter(({ line }) => plainText(line).trim() !== ""))
      .filter((rows) => rows.length > 0),
  }));
  const cut = tidy
    .slice(-1)
    .flatMap((last) =>
      last.paragraphs.map((_, index) => ({ ...last, paragraphs: last.paragraphs.slice(0, -1 - index) })),
    );
  let body = "";
  for (const message of [...tidy, ...cut]) {
    body = JSON.stringify(layOut(message, base));
    if (message.paragraphs.length <= mostParagraphs && Buffer.byteLength(body) <= mostBytes) break;
  }
  return body;
}
