import type { Command } from "commander";
import { UsageError } from "@/lib/errors";
import type { Database } from "@/prisma/store/database";
import {
  type ApiTokenSummary,
  createApiToken,
  listApiTokens,
  revokeApiToken,
} from "@/prisma/store/sign-in/api-tokens";
import { collect } from "@/cli/collect";
import { tableLines } from "@/cli/table";
import { print } from "@/cli/output";

async function withDatabase<Result>(work: (db: Database) => Promise<Result>): Promise<Result> {
  return (await import("@/prisma/store/database")).withDatabase(work);
}

const day = (date: Date | null): string => date?.toISOString().slice(0, 10) ?? "never";

const COLUMNS: Record<string, (token: ApiTokenSummary) => string> = {
  NAME: ({ name }) => name,
  ROLE: ({ role }) => role,
  CREATED: ({ createdAt }) => day(createdAt),
  USED: ({ lastUsedAt }) => day(lastUsedAt),
  GROUPS: ({ groups }) => groups.join(", "),
};

export function registerToken(program: Command): void {
  const token = program.command("token").description("manage the API tokens with which scripts sign in");
  token
    .command("create <name>")
    .description("create a token and print it; it cannot be shown again")
    .option("--admin", "let it make changes too, not only read")
    .option("--group <G>", "let it see the repositories that this group may see; can be repeated", collect)
    .action(async (name: string, { admin, group }: { admin?: boolean; group?: string[] }) => {
      print(await withDatabase((db) => createApiToken(db, name, admin ? "admin" : "viewer", group)));
    });
  token
    .command("list")
    .description("list the tokens")
    .action(async () => {
      print(tableLines(COLUMNS, await withDatabase(listApiTokens)).join("\n"));
    });
  token
    .command("revoke <name>")
    .description("revoke a token immediately")
    .action(async (name: string) => {
      if (await withDatabase((db) => revokeApiToken(db, name))) return;
      throw new UsageError(`There is no token named ${JSON.stringify(name)}.`);
    });
}
