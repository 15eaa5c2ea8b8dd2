import { type Command, Option } from "commander";

interface Options {
  format: "text" | "json";
  history: boolean;
}

export function registerPreview(program: Command): void {
  program
    .command("preview")
    .description("show what a draft of the organisation's policy would find in the tracked repositories")
    .argument("<policy>", "the draft's file")
    .argument("[names...]", "repositories; by default all")
    .option("--no-history", "check only the newest commits")
    .addOption(new Option("--format <format>", "how to print").choices(["text", "json"]).default("text"))
    .action(async (file: string, names: string[], { format, history }: Options) =>
      (await import("@/cli/preview")).printPreview(file, names, format === "json", history),
    );
}
