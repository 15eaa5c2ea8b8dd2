import type { CSSProperties } from "react";
import type { Tone } from "@/reports/render/lines";

/** The dashboard's light colours. Mail programs drop style sheets, so every style is inline. */
const INK = "#151a26";
const MUTED = "#5a6274";
const ACCENT = "#4f46e5";
const LINE = "1px solid #e4e7ee";

export const TONES: Record<Tone, string> = { good: "#067647", bad: "#c0262d", plain: MUTED };

export const BAR_COLOURS = { earlier: "#c7c9f7", last: ACCENT };

const small = { color: MUTED, fontSize: 13 };
const label = {
  color: MUTED,
  fontSize: 11,
  fontWeight: 600,
  letterSpacing: 0.5,
  textTransform: "uppercase",
} as const;

export const STYLES = {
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
  masthead: { margin: "0 4px 12px", ...small },
  brand: { color: INK, fontSize: 16, marginRight: 8 },
  card: { marginBottom: 12, padding: 18, backgroundColor: "#ffffff", border: LINE, borderRadius: 12 },
  title: { margin: "0 0 6px", ...label },
  verdict: { margin: 0, fontSize: 18, fontWeight: 600, lineHeight: 1.35 },
  numbers: { marginTop: 16, tableLayout: "fixed" },
  number: { padding: "0 8px 0 0", verticalAlign: "top" },
  value: { fontSize: 21, fontWeight: 600 },
  caption: { fontSize: 13, fontWeight: 600 },
  heading: { margin: "22px 0 6px", ...label },
  columnHeading: { padding: "22px 0 6px 16px", whiteSpace: "nowrap", ...label },
  entry: { padding: "9px 0", borderTop: LINE },
  cell: { padding: "6px 0 6px 16px", borderTop: LINE, whiteSpace: "nowrap" },
  name: { padding: "6px 0", borderTop: LINE },
  mention: { marginTop: 2, fontSize: 13 },
  source: {
    margin: "4px 0",
    padding: "4px 8px",
    backgroundColor: "#f1f3f7",
    fontFamily: "Menlo,Consolas,monospace",
    fontSize: 12,
  },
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
  footer: { margin: "16px 0 0", color: MUTED, fontSize: 12 },
} satisfies Record<string, CSSProperties>;
