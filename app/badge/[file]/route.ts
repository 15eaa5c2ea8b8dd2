import * as z from "zod";
import { NotFound } from "@/lib/errors";
import { narrow } from "@/reports/model/query";
import { badge } from "@/reports/render/badge";
import { endpoint } from "@/app/api/_lib/endpoint";

export const GET = endpoint({
  id: "getBadge",
  summary: "A repository's newest score, as a badge",
  description: "It needs no sign-in if the repository's `publicBadge` is on.",
  parameters: { rule: z.string().describe("Show this rule's compliance instead.") },
  produces: ["image/svg+xml"],
  async answer({ db, query, segment }) {
    const name = /^(.+)\.svg$/.exec(segment("file"))?.[1];
    if (!name) throw new NotFound("A badge's address is /badge/NAME.svg.");
    // A shared cache must not keep the badge of a repository that is not public.
    const headers = {
      "Content-Type": "image/svg+xml; charset=utf-8",
      "Cache-Control": "private, max-age=60",
    };
    return new Response(await badge(db, narrow(query, { repo: name })), { headers });
  },
});
