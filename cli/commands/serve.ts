import { type Command, InvalidArgumentError } from "commander";
import type { ServeOptions } from "@/cli/serve/serve";

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError("A port is a number from 0 to 65535.");
}

export function registerServe(program: Command): void {
  program
    .command("serve")
    .description("run the dashboard and the worker")
    .argument("[repo...]", "repositories to track: URLs or local paths")
    .option("--host <host>", "the address to listen on; beyond loopback it needs sign-in", "127.0.0.1")
    .option("--port <port>", "the port to listen on; 0 takes a free one", parsePort, 3000)
    .option("--no-worker", "serve only, and leave syncs and digests to `idiometer worker`")
    .option("--public-read-only", "let anyone read the dashboard, source lines included, without signing in")
    .action(async (repositories: string[], options: ServeOptions) => {
      await (await import("@/cli/serve/serve")).serve(repositories, options);
    });
}
