import * as z from "zod";
import { NotFound } from "@/lib/errors";
import { revokeApiToken } from "@/prisma/store/sign-in/api-tokens";
import { endpoint } from "@/app/api/_lib/endpoint";
import { EXPECTED } from "@/app/api/_schemas/settings";

export const DELETE = endpoint({
  id: "revokeToken",
  summary: "End an API token at once",
  body: z
    .strictObject({ expected: z.strictObject({ createdAt: z.iso.datetime() }).optional().describe(EXPECTED) })
    .optional(),
  status: 204,
  async answer({ db, segment, body }) {
    const name = segment("name");
    if (!(await revokeApiToken(db, name, body?.expected)))
      throw new NotFound(`There is no token named "${name}".`);
  },
});
