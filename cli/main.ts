#!/usr/bin/env node
import { runProgram } from "./run";

// simple-git's debug output shows git's environment, and so the token in it.
if (process.env.DEBUG) process.env.DEBUG += ",-simple-git*";

// A reader such as `head` may close the pipe before the output ends.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

// A worker that `serve` started must not outlive it, however `serve` ends.
if (process.channel) {
  process.once("disconnect", () => process.kill(process.pid, "SIGTERM"));
  process.channel.unref();
}

await runProgram(process.argv.slice(2));
