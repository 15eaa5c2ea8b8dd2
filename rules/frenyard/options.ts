import { z } from "zod";

export const frenyardOptions = z.strictObject({
  prefixes: z
    .record(z.string(), z.string().regex(/^[a-z]{2}$/, "A prefix is two lower-case letters, like fy."))
    .default({})
    .describe("Each folder, with those below it, and its two-letter prefix; . is the root."),
  mathematical: z
    .array(z.string())
    .default([])
    .describe("Structs that only group values, though they embed or have private fields."),
});

export type FrenyardOptions = z.infer<typeof frenyardOptions>;
