import { FieldError } from "@/lib/errors";
import { repositoryName } from "@/lib/git-url";
import type { Database } from "@/prisma/store/database";
import { checkName, nameFrom } from "./fields";

/** Names that differ only in case would be confused, so they count as one. */
export async function isTaken(db: Database, name: string, exceptId = 0): Promise<boolean> {
  const rows = await db.$queryRaw<unknown[]>`
    SELECT 1 FROM "Repository" WHERE lower(name) = ${name.toLowerCase()} AND id <> ${exceptId}`;
  return rows.length > 0;
}

export async function checkFreeName(db: Database, input: string, exceptId?: number): Promise<string> {
  const name = checkName(input);
  if (!(await isTaken(db, name, exceptId))) return name;
  throw new FieldError("name", `Another repository is named "${name}". Choose another name.`);
}

export async function defaultName(
  db: Database,
  { name, owner }: { name: string; owner: string | null },
): Promise<string> {
  if (!(await isTaken(db, nameFrom(name)))) return nameFrom(name);
  const qualified = nameFrom(owner ? `${owner}-${name}` : name);
  for (let count = 1; ; count++) {
    const candidate = count === 1 ? qualified : `${qualified}-${count}`;
    if (!(await isTaken(db, candidate))) return candidate;
  }
}

/** Whether `defaultName` could have chosen this name. */
export function isDefaultName({ name, url }: { name: string; url: string }): boolean {
  const source = repositoryName(url);
  const choices = [source.name, `${source.owner}-${source.name}`].map(nameFrom);
  return choices.includes(name) || choices.includes(name.replace(/-\d+$/, ""));
}
