import * as z from "zod";

export const Scope = z
  .object({
    kind: z.enum(["organisation", "team", "repository"]),
    name: z.string().describe("Empty for the organisation."),
  })
  .meta({ id: "Scope" });

export const address = z
  .string()
  .describe("An email address, or `channel:NAME` for one in `IDIOMETER_CHANNELS`.");

export const groups = z
  .array(z.string())
  .describe("It also sees the repositories that are limited to these groups.");

export const Subscription = z
  .object({
    id: z.int(),
    email: address,
    scope: Scope,
    groups,
    leftOut: z.array(z.string()).describe("The limited repositories in its scope that it may not see."),
  })
  .meta({ id: "Subscription" });
