/** Turns globs into Go regular expressions. Braces become alternatives, so they are never multiplied out. */
import { RE2JS } from "re2js";

const RANGE = String.raw`\{(?:\d\d?\.\.\d\d?|[^{}]\.\.[^{}])\}`;
const CLASS = String.raw`\[[!^]?\]?(?:\[:\w+:\]|\\.|[^\]\\[]|\[(?!:\w+:\]))*\]`;
const TOKEN = new RegExp(String.raw`\\.|${RANGE}|${CLASS}|[@?*+]?\(|\*+|.`, "gsu");
const ANY = "(?s:.)";

const quote = (text: string): string => RE2JS.quote(text);

function rangeSource(token: string): string {
  const ends = token.slice(1, -1).split("..");
  const [low = 0, high = 0] = ends.map(Number).sort((a, b) => a - b);
  if (!ends.every((end) => /^\d+$/.test(end))) return classSource(`[${ends.sort().join("-")}]`);
  return `(?:${Array.from({ length: high - low + 1 }, (_, step) => low + step).join("|")})`;
}

/** A folder may really be called `[id]`, so a class also matches its own text. */
function classSource(token: string): string {
  const members = token.slice(1, -1).replace(/\\(\w)/g, "$1");
  const source = /^[!^]/.test(members) ? `[^${members.slice(1).replace(/-$/, "\\-")}/]` : `[${members}]`;
  try {
    RE2JS.compile(source);
    return `(?:${source}|${quote(token)})`;
  } catch {
    return quote(token);
  }
}

/** The tokens that group, by position. A brace with no partner or no comma is plain text. */
function groupsAmong(tokens: readonly string[]): Map<number, string> {
  const sources = new Map<number, string>();
  const open: { at: number; isBrace: boolean; separators: number[] }[] = [];
  tokens.forEach((token, at) => {
    const group = open.at(-1);
    if (token === "{" || /^[@?*+]?\($/.test(token)) open.push({ at, isBrace: token === "{", separators: [] });
    else if (token === (group?.isBrace ? "," : "|")) group?.separators.push(at);
    else if (group && token === (group.isBrace ? "}" : ")")) {
      open.pop();
      if (group.isBrace && group.separators.length === 0) return;
      sources.set(group.at, "(?:").set(at, `)${/^[?*+]/.exec(tokens[group.at]!)?.[0] ?? ""}`);
      for (const separator of group.separators) sources.set(separator, "|");
    }
  });
  return sources;
}

export interface ParsedGlob {
  /** A regular expression for the whole of a path. */
  source: string;
  /** Runs of text that every matching path holds, with a slash before and after the path. */
  literals: string[];
}

export function parseGlob(glob: string): ParsedGlob {
  const tokens = glob.replace(/(?<=^|\/)(?:\*\*\/)+(?=\*\*(?:\/|$))/g, "").match(TOKEN) ?? [];
  const groups = groupsAmong(tokens);
  const isEdge = (at: number): boolean => (tokens[at] ?? "/") === "/" || groups.has(at);
  const isGlobstar = (at: number): boolean =>
    tokens[at] === "**" && isEdge(at - 1) && isEdge(at + 1) && !groups.get(at - 1)?.startsWith(")");
  const isLastGlobstar = (at: number): boolean => isGlobstar(at) && at === tokens.length - 1;

  /** Undefined for a token that stands for itself. */
  const syntaxAt = (token: string, at: number): string | undefined => {
    if (groups.has(at)) return groups.get(at);
    if (isGlobstar(at)) {
      if (tokens[at + 1] === "/") return `(?:${ANY}*/)?`;
      if (!isLastGlobstar(at) || tokens[at - 1] !== "/") return `${ANY}*`;
      // `a/**` takes in `a` itself, but `*/**` only what is in a folder.
      return tokens[at - 2]?.startsWith("*") ? `/${ANY}*` : `(?:/${ANY}*)?`;
    }
    if (token === "/") return isGlobstar(at - 1) || isLastGlobstar(at + 1) ? "" : undefined;
    if (/^\*+$/.test(token)) return "[^/]*";
    if (token === "?") return "[^/]";
    if (token.length === 1) return undefined;
    if (token.startsWith("{")) return rangeSource(token);
    return token.startsWith("[") ? classSource(token) : undefined;
  };

  let [source, depth] = ["", 0];
  const literals = ["/"];
  tokens.forEach((token, at) => {
    const isRepeat = token === "+" && /[^\\]\)$/.test(source.slice(-2)) && tokens[at - 1] !== "**";
    const syntax = isRepeat ? "+" : syntaxAt(token, at);
    const text = token.replace(/^\\(?=.)/s, "");
    source += syntax ?? quote(text);
    if (groups.has(at) && syntax !== "|") depth += syntax === "(?:" ? 1 : -1;
    const isSureSlash = token === "/" && !groups.has(at - 2);
    if (depth === 0 && (syntax === undefined || isSureSlash)) literals[literals.length - 1] += text;
    else literals.push("");
  });
  literals[literals.length - 1] += "/";
  return { source, literals };
}
