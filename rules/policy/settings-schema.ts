import * as z from "zod";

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

/** What any rule takes, besides its own options. */
export const commonSettings = {
  enabled: z.boolean().optional().describe("Set it to off to keep the settings of a rule that is off."),
  weight: z.number().min(0).max(1000).optional().describe("Its weight in the score; 1 by default."),
  due: z.iso.date().optional().describe("A day, as YYYY-MM-DD, that makes the rule a migration."),
};
