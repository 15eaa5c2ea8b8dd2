import { Option, type Command } from "commander";
import { UsageError } from "@/lib/errors";
import { print, printError } from "@/cli/output";

interface RulesOptions {
  format: "text" | "json";
  schema?: boolean;
  golangci?: string | true;
}

async function coverage(path: string, format: RulesOptions["format"]): Promise<string> {
  const { callsAt, coverageAt, describeCoverage } = await import("@/cli/rules/coverage");
  const found = await coverageAt(path);
  if (!found)
    throw new UsageError(
      `There is no golangci-lint config in ${path === "." ? "this folder" : path} or above it.`,
    );
  const calls = await callsAt(path, found, printError);
  return format === "json" ? JSON.stringify({ ...found, calls }, null, 2) : describeCoverage(found, calls);
}

async function listing({ format, schema, golangci }: RulesOptions): Promise<string> {
  if (schema) return JSON.stringify((await import("@/rules/policy/json-schema")).policyJsonSchema(), null, 2);
  if (golangci !== undefined) return coverage(golangci === true ? "." : golangci, format);
  const rules = (await import("@/cli/rules/listing")).listRules(format);
  if (format === "json") return rules;
  const { coverageAt, describeCoverage } = await import("@/cli/rules/coverage");
  // The user asked for the list of rules, so a broken config is only a warning.
  const nearby = await coverageAt(".").catch((error: Error) => printError(error.message));
  return nearby ? `${rules}\n\n${describeCoverage(nearby)}` : rules;
}

export function registerRules(program: Command): void {
  program
    .command("rules")
    .description("list every built-in rule, opt-in ones too")
    .addOption(new Option("--format <format>", "how to print").choices(["text", "json"]).default("text"))
    .option("--golangci [path]", "print how much of a golangci-lint config is measured instead")
    .option("--schema", "print the JSON Schema of a policy file instead, for editors")
    .action(async (options: RulesOptions) => print(await listing(options)));
}
