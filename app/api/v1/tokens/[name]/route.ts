import { NotFound } from "@/lib/errors";
import { revokeApiToken } from "@/prisma/store/sign-in/api-tokens";
import { endpoint } from "@/app/api/_lib/endpoint";

export const DELETE = endpoint({
  id: "revokeToken",
  summary: "End an API token at once",
  status: 204,
  async answer({ db, segment }) {
    const name = segment("name");
    if (!(await revokeApiToken(db, name))) throw new NotFound(`There is no token named "${name}".`);
  },
});
