import type { CSSProperties } from "react";
import type { Tone } from "@/reports/render/lines";

/** The dashboard's light colours. Many mail programs drop style sheets, so every style is inline. */
const INK = "#151a26";
const MUTED = "#5a6274";
const ACCENT = "#4f46e5";
const LINE = "1px solid #e4e7ee";

export const TONES: Record<Tone, string> = { good: "#067647", bad: "#c0262d", plain: MUTED };

export const BAR_COLOURS = { earlier: "#a9acf0", last: "#6d6df3" };

const small = { color: MUTED, fontSize: 13 };
const label = {
  color: MUTED,
  fontSize: 11,
  fontWeight: 600,
  letterSpacing: 0.5,
  textTransform: "uppercase",
} as const;

const STYLES = {
  body: {
    margin: 0,
    padding: "16px 8px",
    backgroundColor: "#f1f3f7",
    color: INK,
    fontFamily: "-apple-system,Segoe UI,Roboto,Helvetica,Arial,sans-serif",
    fontSize: 14,
    lineHeight: 1.45,
    wordBreak: "break-word",
  },
  masthead: { margin: "0 4px 12px", fontWeight: 400, ...small },
  card: { marginBottom: 12, padding: 18, backgroundColor: "#ffffff", border: LINE, borderRadius: 12 },
  title: { margin: "0 0 6px", ...label },
  verdict: { margin: 0, fontSize: 18, fontWeight: 600, lineHeight: 1.35 },
  number: {
    display: "inline-block",
    boxSizing: "border-box",
    width: "25%",
    minWidth: 148,
    padding: "14px 10px 0 0",
    verticalAlign: "top",
  },
  value: { fontSize: 21, fontWeight: 600 },
  caption: { fontSize: 13, fontWeight: 600 },
  heading: { margin: "22px 0 6px", fontSize: 15 },
  firstHeading: { padding: "0 0 6px", ...label },
  columnHeading: { padding: "0 0 6px 10px", whiteSpace: "nowrap", ...label },
  entry: { padding: "7px 0", borderTop: LINE },
  cell: { padding: "6px 0 6px 10px", borderTop: LINE, wordBreak: "normal" },
  name: { padding: "6px 0", borderTop: LINE },
  small,
  note: { margin: "10px 0 0", ...small },
  link: { color: ACCENT, textDecoration: "none" },
  button: {
    padding: "11px 20px",
    backgroundColor: ACCENT,
    borderRadius: 8,
    color: "#ffffff",
    fontWeight: 600,
  },
} satisfies Record<string, CSSProperties>;

export type StyleName = keyof typeof STYLES;

/** An element's inline style, and the class by which DARK_STYLES overrides it. */
export function styled(name: StyleName): { style: CSSProperties; className: string } {
  return { style: STYLES[name], className: name };
}

/** The dashboard's dark colours, for the programs that do read a style sheet. */
export const DARK_STYLES = `@media screen and (prefers-color-scheme:dark){
body,body>table>tbody>tr>td{background:#0e1118!important;color:#e9ecf3!important}
.card{background:#161a24!important}.card,.entry,.cell,.name{border-color:#282e3d!important}
.masthead,.title,.firstHeading,.columnHeading,.small,.note,.plain{color:#9ba4b7!important}
.link{color:#a0a5ff!important}.good{color:#4fd19b!important}.bad{color:#ff9191!important}}`;
