import { type CliOptions, startCli } from "./cli";

export type Server = Awaited<ReturnType<typeof startServer>>;

/** Starts `serve` on a free port, with further arguments, and waits until it answers. */
export async function startServer(args: string[], options: CliOptions) {
  const { child, output, finished } = startCli(["serve", "--port", "0", ...args], options);
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on("data", () => {
      const port = /http:\/\/\S+:(\d+)/.exec(output.stdout)?.[1];
      if (port) resolve(`http://127.0.0.1:${port}`);
    });
    finished.then(({ code, stderr }) => reject(new Error(`serve exited with ${code}: ${stderr}`)), reject);
  });
  return {
    url,
    child,
    output,
    fetch: (path: string, init?: RequestInit) => fetch(url + path, { redirect: "manual", ...init }),
    stop() {
      child.kill("SIGTERM");
      return finished;
    },
  };
}
