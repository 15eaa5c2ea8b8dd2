import * as z from "zod";
import { createApiToken, listApiTokens } from "@/prisma/store/sign-in/api-tokens";
import { endpoint } from "@/app/api/_lib/endpoint";
import { listEndpoint } from "@/app/api/_lib/list";
import { groups } from "@/app/api/_schemas/subscriptions";

const role = z.enum(["viewer", "admin"]).describe("A viewer reads; an admin also makes changes.");

export const GET = listEndpoint({
  id: "listTokens",
  summary: "The API tokens, without their secrets",
  item: z
    .object({
      name: z.string(),
      role,
      groups,
      createdAt: z.iso.datetime(),
      lastUsedAt: z.iso.datetime().nullable().describe("Right to within an hour."),
    })
    .meta({ id: "ApiToken" }),
  answer: async ({ db }) =>
    (await listApiTokens(db)).map((token) => ({
      ...token,
      createdAt: token.createdAt.toISOString(),
      lastUsedAt: token.lastUsedAt?.toISOString() ?? null,
    })),
});

export const POST = endpoint({
  id: "createToken",
  summary: "Make an API token",
  body: z.strictObject({ name: z.string(), role: role.default("viewer"), groups: groups.optional() }),
  status: 201,
  returns: z.object({ name: z.string(), role, token: z.string().describe("Shown this once.") }),
  answer: async ({ db, body }) => ({
    ...body,
    token: await createApiToken(db, body.name, body.role, body.groups),
  }),
});
