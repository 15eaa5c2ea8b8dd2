import * as z from "zod";
import { declaredNames } from "@/rules/go/names";
import { defineRule } from "@/rules/rule";
import { bestPractices } from "@/rules/sources";

export default defineRule({
  id: "short-names",
  severity: "style",
  peers: [],
  options: z.strictObject({
    max: z.int().min(1).default(32).describe("The most characters that a name may have."),
  }),
  docs: {
    summary: "Keep names to 32 characters.",
    site: "A declared name, outside tests.",
    why: "A name is read far more often than it is written. Its package, type and function already say much of what a long name repeats, and two long names that differ in one word look the same.",
    bad: `func LoadConfigurationFromFileWithDefaults(path string) {}`,
    good: `func Load(path string) {}`,
    source: bestPractices,
  },
  skips: (file) => file.isTest,
  visit: {
    source_file(_, go) {
      const { max } = go.options;
      declaredNames(go).forEach((name) => {
        const isLong = name.end - name.start > max && [...name.text].length > max;
        go.expect(name, !isLong, isLong ? `shorten ${name.text} to ${max} characters or fewer` : "");
      });
    },
  },
});
