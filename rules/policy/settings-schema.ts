import * as z from "zod";
import { SEVERITIES } from "@/lib/severity";
import { globMistake } from "./globs";

/** Text, checked by a function that says what is wrong with it. */
export function textWithout(mistakeIn: (text: string) => string | undefined): z.ZodString {
  return z
    .string()
    .trim()
    .min(1, { abort: true })
    .superRefine((text, context) => {
      const message = mistakeIn(text);
      if (message) context.addIssue({ code: "custom", message });
    });
}

export const globList = z.array(textWithout(globMistake));

/** What any rule takes, besides its own options. */
export const commonSettings = {
  enabled: z.boolean().optional().describe("Set it to off to keep the settings of a rule that is off."),
  weight: z.number().min(0).max(1000).optional().describe("Its weight in the score; 1 by default."),
  due: z.iso.date().optional().describe("A day, as YYYY-MM-DD, that makes the rule a migration."),
  paths: globList
    .optional()
    .meta({ description: "Globs of the only paths that it covers.", oneOrMore: true }),
  exclude: globList.optional().meta({ description: "Globs of paths that it leaves alone.", oneOrMore: true }),
  tests: z.boolean().optional().describe("Whether it covers _test.go files, as it does by default."),
  severity: z.enum(SEVERITIES).optional().describe("How urgent its findings are."),
  gate: z
    .enum(["fail", "warn", "off"])
    .optional()
    .describe("Whether `check` fails on its findings, as by default, only shows them, or leaves them out."),
};

export type CommonSettings = z.infer<z.ZodObject<typeof commonSettings>>;
