import { Option, type Command } from "commander";

interface RulesOptions {
  format: "text" | "json";
  schema?: boolean;
}

async function listing({ format, schema }: RulesOptions): Promise<string> {
  if (schema)
    return JSON.stringify((await import("../../rules/policy/json-schema")).policyJsonSchema(), null, 2);
  const { CATALOGUE, PACKS } = await import("../../rules/catalogue");
  const rules = [...CATALOGUE].map(([id, { rule, pack, isDefault }]) => ({
    id,
    pack,
    summary: rule.docs.summary,
    default: isDefault,
  }));
  if (format === "json") return JSON.stringify(rules, null, 2);
  const width = Math.max(...rules.map(({ id }) => id.length));
  const sections = PACKS.map(({ name, isDefault }) => {
    const lines = rules
      .filter(({ pack }) => pack === name)
      .map(
        (rule) =>
          `  ${rule.id.padEnd(width)}  ${isDefault && !rule.default ? "(opt-in) " : ""}${rule.summary}`,
      );
    return [isDefault ? name : `${name} (opt-in)`, ...lines].join("\n");
  });
  return sections.join("\n\n");
}

export function registerRules(program: Command): void {
  program
    .command("rules")
    .description("list every built-in rule, opt-in ones too")
    .addOption(new Option("--format <format>", "how to print").choices(["text", "json"]).default("text"))
    .option("--schema", "print the JSON Schema of a policy file instead, for editors")
    .action(async (options: RulesOptions) => void process.stdout.write(`${await listing(options)}\n`));
}
