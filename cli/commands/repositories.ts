import { type Command, Option } from "commander";
import { collect } from "@/cli/collect";
import type { AddOptions } from "@/cli/repositories/add";

export function registerRepositories(program: Command): void {
  program
    .command("add")
    .description("track a repository, or each one that a file lists; `sync` or a worker scores it")
    .argument("[REPO]", "a URL, github.com/owner/name or a local path")
    .option("--name <N>", "its name in commands and links (default: the repository's own)")
    .option("--branch <B>", "the branch to track (default: follow the remote's default)")
    .option("--team <T>", "the team that owns it")
    .option("--every <TIME>", "how often to fetch it, such as 1h30m (default: 15m)")
    .option("--golangci", "follow its own golangci-lint config")
    .option("--no-golangci", "leave that to the policy again")
    .option(
      "--visible-to <WHO>",
      "show it only to admins and these, such as group:payments; can be repeated",
      collect,
    )
    .option("--no-visible-to", "show it to everyone again")
    .option("--file <FILE>", "a list with one REPO and its options a line; - reads standard input")
    .action(async (repo: string | undefined, options: AddOptions) => {
      await (await import("@/cli/repositories/add")).add(repo, options);
    });

  program
    .command("list")
    .description("show the tracked repositories and the state of their syncs")
    .addOption(new Option("--format <FORMAT>", "how to print them").choices(["text", "json"]).default("text"))
    .action(async ({ format }: { format: "text" | "json" }) => {
      await (await import("@/cli/repositories/list")).list(format);
    });

  program
    .command("remove")
    .description("stop tracking a repository, and delete its history and its clone")
    .argument("<NAME>", "as `list` shows it")
    .action(async (name: string) => {
      await (await import("@/cli/repositories/remove")).remove(name);
    });
}
