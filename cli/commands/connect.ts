import { type Command, Option } from "commander";
import type { ConnectOptions } from "@/cli/repositories/connect";

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function registerConnect(program: Command): void {
  program
    .command("connect")
    .description(
      "follow an organisation or group, and track its Go repositories; with no URL, list connections",
    )
    .argument("[URL]", "such as https://github.com/acme")
    .addOption(
      new Option("--kind <KIND>", "its forge (default: found out)").choices(["github", "gitlab", "gitea"]),
    )
    .option("--include <GLOB>", "only repositories whose path within it matches; repeatable", repeated)
    .option("--exclude <GLOB>", "leave out those that match; repeatable", repeated)
    .option(
      "--visible-to <WHO>",
      "who may see the repositories that it adds, such as group:payments; repeatable",
      repeated,
    )
    .option("--no-visible-to", "let everyone see those that it adds from now on")
    .option("--apply-limit", "also give that limit to those that it tracks already and everyone sees")
    .option("--checks", "check its pull requests, as webhooks announce them")
    .option("--no-checks", "stop that")
    .action(async (url: string | undefined, options: ConnectOptions) => {
      await (await import("@/cli/repositories/connect")).connect(url, options);
    });

  program
    .command("disconnect")
    .description("stop following an organisation or group; its repositories stay tracked")
    .argument("<URL>", "as `connect` lists it")
    .action(async (url: string) => {
      await (await import("@/cli/repositories/connect")).disconnect(url);
    });
}
