/** What a user may type for a repository, in a command or in a form. */
import ms from "ms";
import { FieldError } from "@/lib/errors";

export type RepositoryField = "url" | "name" | "branch" | "team" | "every";

const LONGEST_NAME = 100;
const UNITS = { d: 86_400, h: 3_600, m: 60, s: 1 };
const LONGEST_INTERVAL = 365 * UNITS.d;

export function checkName(input: string): string {
  const name = input.trim();
  if (/^\w[\w.-]*$/.test(name) && name.length <= LONGEST_NAME) return name;
  throw new FieldError(
    "name",
    `The name ${JSON.stringify(name)} cannot be a part of a URL. Use 1 to ${LONGEST_NAME} of A-Z, a-z, 0-9, "_", "." and "-", not starting with "." or "-".`,
  );
}

/** The nearest valid name to that of a folder or a URL's last part, with room left for a suffix. */
export function nameFrom(text: string): string {
  const name = text
    .normalize("NFKD")
    .replace(/\p{Mark}/gu, "")
    .replace(/[^\w.-]+/g, "-")
    .replace(/^[.-]+|-+$/g, "");
  return name.slice(0, LONGEST_NAME - 10) || "repository";
}

export function checkTeam(input: string): string {
  // A pasted name may have a no-break space, which would make a second team that looks the same.
  const team = input.trim().replace(/\p{Space_Separator}+/gu, " ");
  if (team.length <= LONGEST_NAME && !/\p{Control}|^\.\.?$/u.test(team)) return team;
  throw new FieldError(
    "team",
    `The team ${JSON.stringify(team)} is not a name: use one line of up to ${LONGEST_NAME} characters, other than "." and "..".`,
  );
}

/** Seconds, from "15m", "2 hours" or "1h30m". */
export function parseInterval(input: string): number {
  const parts = input.trim().split(/(?<=[a-z])\s*(?=\d)/i);
  const lengths = parts.map((part) => (/^[\d.]+ *[a-z]+$/i.test(part) ? ms(part as ms.StringValue) : NaN));
  const seconds = lengths.reduce((sum, length) => sum + length, 0) / 1000;
  if (seconds >= 1 && seconds <= LONGEST_INTERVAL) return Math.round(seconds);
  const fault = Number.isNaN(seconds) ? "needs a number and a unit" : "must be from 1s to 365d";
  throw new FieldError("every", `The interval ${JSON.stringify(input)} ${fault}, such as 15m, 1h30m or 1d.`);
}

/** The exact inverse of `parseInterval`. */
export function formatInterval(seconds: number): string {
  let text = "";
  for (const [unit, length] of Object.entries(UNITS)) {
    if (seconds >= length) text += `${Math.floor(seconds / length)}${unit}`;
    seconds %= length;
  }
  return text;
}
