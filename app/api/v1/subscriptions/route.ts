import * as z from "zod";
import { BadParameter } from "@/lib/errors";
import { subscribe } from "@/app/_server/subscribe";
import { listSubscriptions } from "@/reports/digest/subscriptions";
import { endpoint } from "@/app/api/_lib/endpoint";
import { listEndpoint } from "@/app/api/_lib/list";
import { EXPECTED } from "@/app/api/_schemas/settings";
import { address, groups, Subscription } from "@/app/api/_schemas/subscriptions";

export const GET = listEndpoint({
  id: "listSubscriptions",
  summary: "Who gets the weekly digest",
  item: Subscription,
  answer: ({ db }) => listSubscriptions(db),
});

export const POST = endpoint({
  id: "subscribe",
  summary:
    "Subscribe an address or a chat channel to the digest of a team, a repository or, with neither, the organisation",
  body: z.strictObject({
    email: address,
    team: z.string().optional(),
    repo: z.string().optional(),
    groups: groups.optional(),
    expected: z
      .strictObject({ groups })
      .nullish()
      .describe(`${EXPECTED} Null if there was no such subscription.`),
  }),
  status: 201,
  returns: Subscription,
  answer({ db, body }) {
    if (body.team !== undefined && body.repo !== undefined)
      throw new BadParameter("repo", 'cannot go with "team"');
    return subscribe(db, body.email, body, body.groups, body.expected);
  },
});
