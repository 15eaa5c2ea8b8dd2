#!/usr/bin/env node
import { exitOnClosedPipe } from "./output";
import { createProgram } from "./program";
import { runProgram } from "./run";

// simple-git's debug output shows git's environment, and so the token in it.
if (process.env.DEBUG) process.env.DEBUG += ",-simple-git*";

exitOnClosedPipe();

// A worker that `serve` started must not outlive it, however `serve` ends.
if (process.channel) {
  process.once("disconnect", () => process.kill(process.pid, "SIGTERM"));
  process.channel.unref();
}

await runProgram(createProgram(), process.argv.slice(2));
