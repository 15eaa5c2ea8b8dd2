import { type IncomingMessage, request } from "node:http";
import { text } from "node:stream/consumers";
import { afterFile } from "./clean-up";
import { type CliOptions, startCli } from "./cli";

export type Server = Awaited<ReturnType<typeof startServer>>;

/** Starts `serve` on a free port, with further arguments, and waits until it answers. It stops with the file. */
export async function startServer(args: string[], options: CliOptions) {
  const { child, output, finished } = startCli(["serve", "--port", "0", ...args], options);
  function stop() {
    child.kill("SIGTERM");
    return finished;
  }
  afterFile(stop);
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on("data", () => {
      const port = /http:\/\/\S+:(\d+)/.exec(output.stdout)?.[1];
      if (port) resolve(`http://127.0.0.1:${port}`);
    });
    finished.then(({ code, stderr }) => reject(new Error(`serve exited with ${code}: ${stderr}`)), reject);
  });

  /** Sends the path and the Host header as written, both of which `fetch` would tidy. */
  async function raw(path: string, headers: Record<string, string> = {}) {
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      request(url, { path, headers, agent: false }, resolve).on("error", reject).end();
    });
    return { status: response.statusCode!, body: await text(response) };
  }

  return {
    url,
    child,
    output,
    finished,
    fetch: (path: string, init?: RequestInit) => fetch(url + path, { redirect: "manual", ...init }),
    raw,
    stop,
  };
}
