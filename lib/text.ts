import { legacyHookDecode } from "@exodus/bytes/encoding-lite.js";

/** The text of a file that a user wrote: UTF-8, or whatever its BOM says. */
export function decodeUserFile(bytes: Uint8Array): string {
  return legacyHookDecode(bytes, "utf-8");
}

/** An order that is the same in every locale. */
export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** Control characters other than tabs and line ends, and the marks that reorder text. */
const CONTROLS = /[^\P{Control}\t\r\n]|\r(?!\n)|[\u202A-\u202E\u2066-\u2069]/gu;

/** Spells out the characters that a terminal would obey, as in `\u001b`. JSON keeps its meaning. */
export function escapeControls(text: string): string {
  return text.replace(CONTROLS, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A longer word, such as a path, is cut rather than left out. */
const LONGEST_WORD = 40;

/** One line of at most `length` characters. It is cut between words, unless that would lose half of it. */
export function clip(text: string, length: number): string {
  const characters = [...text.replace(/[\p{Control}\s]+/gu, " ").trim()];
  if (characters.length <= length) return characters.join("");
  const space = characters.lastIndexOf(" ", length - 1);
  if (space < Math.max(length / 2, length - LONGEST_WORD))
    return `${characters.slice(0, length - 1).join("")}…`;
  return `${characters
    .slice(0, space)
    .join("")
    .replace(/[,;:.]$/, "")}…`;
}

const MARKDOWN_SYNTAX = /[\\`*[\]<>|~&$]|(?<![a-z\d])_|_(?![a-z\d])|^[#+-]|:(?=[\w+-]+:|\/\/)|(?<=\bwww)\./gi;
/** A forge finds mentions and references after it has read the escapes, so a word joiner parts them. */
const FORGE_REFERENCE = /@(?=\w)|[#!](?=\d)/g;

/** One line of Markdown that shows `text` as it is: it formats nothing, links nothing and mentions nobody. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/[\p{Control}\s]+/gu, " ")
    .replace(FORGE_REFERENCE, "$&\u2060")
    .replace(MARKDOWN_SYNTAX, "\\$&");
}

/** Marks text as code. As in Markdown, text with backticks of its own gets two and a space on each side. */
export const markCode = (text: string): string => (text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``);

/** The pieces of a text without their marks: those at odd indexes are code. */
export function splitCode(text: string): string[] {
  return text.split(/(`` .+? ``|`[^`]+`)/).map((piece, index) => {
    const mark = piece.startsWith("``") ? 3 : 1;
    return index % 2 === 0 ? piece : piece.slice(mark, -mark);
  });
}

/** A file's or folder's path as segments of a URL. */
export function encodePath(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}

/** Whether a text has every word of a search, in any order and any case. */
export function hasWords(text: string, search: string): boolean {
  const lower = text.toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => lower.includes(word));
}

/** Ends a text with one full stop. Messages from libraries and programs may bring their own. */
export function sentence(text: string): string {
  const trimmed = text.trimEnd();
  return /[.!?…]$/.test(trimmed) ? trimmed : `${trimmed}.`;
}
