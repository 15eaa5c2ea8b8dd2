/** The kinds of setting that linters have. Each function declares several keys of one kind. */
import { names } from "./linters";

export interface SettingType {
  /** `any` is a structure that is passed on as it is written. */
  kind: "flag" | "integer" | "number" | "text" | "list" | "any";
  /** The value when the config gives none. */
  usual?: unknown;
  /** What true, a higher number, a longer list or a later choice does. Undefined if it is neither. */
  more?: "stricter" | "weaker";
  /** For a text that is one of a few choices. */
  choices?: readonly string[];
  /** For a list of what is allowed, where no list allows everything. */
  emptyAllowsAll?: boolean;
  /** For a number, where 0 or less turns the check off. */
  zeroIsOff?: boolean;
  /** For a list in which only the entries with this prefix have the effect of `more`. */
  prefix?: string;
  /** It changes no finding, only how the linter runs or prints. */
  isCosmetic?: boolean;
}

/** By key. A dotted key reaches into maps and lists, and `*` stands for any key of a map. */
export type SettingTypes = Readonly<Record<string, SettingType>>;

const each = (keys: string, type: SettingType): SettingTypes =>
  Object.fromEntries(names(keys).map((key) => [key, type]));

/** Flags that turn a check on. */
export const checks = (keys: string, usual = false): SettingTypes =>
  each(keys, { kind: "flag", usual, more: "stricter" });

/** Flags that let some code pass. */
export const waivers = (keys: string, usual = false): SettingTypes =>
  each(keys, { kind: "flag", usual, more: "weaker" });

/** A number above which code is reported. */
export const limit = (key: string, usual: number, extra?: Partial<SettingType>): SettingTypes =>
  each(key, { kind: "integer", usual, more: "weaker", ...extra });

/** A number that reports more code as it rises. */
export const minimum = (key: string, usual: number): SettingTypes =>
  each(key, { kind: "integer", usual, more: "stricter" });

/** Lists of what to report. */
export const demands = (keys: string, usual = ""): SettingTypes =>
  each(keys, { kind: "list", usual: usual ? names(usual) : [], more: "stricter" });

/** Lists of what to let pass. */
export const exemptions = (keys: string, usual = "", extra?: Partial<SettingType>): SettingTypes =>
  each(keys, { kind: "list", usual: usual ? names(usual) : [], more: "weaker", ...extra });

/** Texts, such as a regular expression, that ask for something when they are set. */
export const requirements = (keys: string): SettingTypes => each(keys, { kind: "text", more: "stricter" });

/** Regular expressions of what to let pass. */
export const exemptPatterns = (keys: string, usual?: string): SettingTypes =>
  each(keys, { kind: "text", usual, more: "weaker" });

/** One of a few words, listed from the weakest to the strictest. */
export const choice = (key: string, choices: string, usual: string): SettingTypes =>
  each(key, { kind: "text", usual, more: "stricter", choices: names(choices) });

/** Settings that change findings, but in no one direction. */
export const neutral = (kind: SettingType["kind"], keys: string, usual?: unknown): SettingTypes =>
  each(keys, { kind, usual });

export const cosmetic = (keys: string): SettingTypes => each(keys, { kind: "any", isCosmetic: true });
