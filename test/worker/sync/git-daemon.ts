import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import path from "node:path";
import { onTestFinished } from "vitest";

/** Serves a repository over git://, on loopback. While `hangs` is set, it accepts and says nothing. */
export async function serveRepo(repo: { dir: string }) {
  const held: Socket[] = [];
  const answer = (socket: Socket) => {
    const args = ["daemon", "--inetd", "--export-all", `--base-path=${path.dirname(repo.dir)}`];
    const git = spawn("git", args, { stdio: ["pipe", "pipe", "ignore"] });
    socket.pipe(git.stdin.on("error", () => undefined));
    git.stdout.pipe(socket);
    socket.on("close", () => git.kill());
  };
  const server = createServer((socket) => {
    socket.on("error", () => undefined);
    if (remote.hangs) held.push(socket);
    else answer(socket);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of held) socket.destroy();
    server.close();
  });
  const remote = {
    url: `git://127.0.0.1:${(server.address() as AddressInfo).port}/${path.basename(repo.dir)}`,
    hangs: false,
    waiting: () => held.length,
    /** Answers again, those who have been waiting too. */
    recover() {
      remote.hangs = false;
      for (const socket of held.splice(0)) if (!socket.destroyed) answer(socket);
    },
  };
  return remote;
}
