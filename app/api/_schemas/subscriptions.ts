import { z } from "zod";

export const Scope = z
  .object({
    kind: z.enum(["organisation", "team", "repository"]),
    name: z.string().describe("Empty for the organisation."),
  })
  .meta({ id: "Scope" });

export const Subscription = z
  .object({ id: z.int(), email: z.string(), scope: Scope })
  .meta({ id: "Subscription" });
