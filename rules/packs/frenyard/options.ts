import * as z from "zod";

export const frenyardOptions = z.strictObject({
  prefixes: z
    .record(z.string(), z.string().regex(/^[a-z]{2}$/, "A prefix is two lower-case letters, like fy."))
    .default({})
    .describe("Each folder, with those below it, and its two-letter prefix; . is the root."),
  mathematical: z
    .array(z.string())
    .default([])
    .describe("Structs that only group values, though they embed or have private fields."),
  unprefixed: z.array(z.string()).default([]).describe("Interfaces whose methods take no prefix."),
});

export type FrenyardOptions = z.infer<typeof frenyardOptions>;

/** The prefix of the nearest folder above a file that has one. */
export function prefixOf(path: string, { prefixes }: FrenyardOptions): string | undefined {
  const folders = Object.entries(prefixes).map(([folder, prefix]) => {
    const segments = folder.split(/[\\/]/).filter((segment) => !["", ".", "**"].includes(segment));
    return { start: segments.map((segment) => `${segment}/`).join(""), prefix };
  });
  return folders
    .filter(({ start }) => path.startsWith(start))
    .sort((a, b) => b.start.length - a.start.length)[0]?.prefix;
}
