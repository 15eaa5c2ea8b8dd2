import { parentPort } from "node:worker_threads";
import { PolicyFault } from "@/rules/policy/policy";
import { ChunkRunner } from "./chunk/run-rules";
import { type SerializedBatch, unpackJobs } from "./chunk/serialized-batch";
import { packResults } from "./chunk/serialized-results";
import { loadParser } from "./parser";
import type { ThreadData, ThreadReply } from "./threads";

const parser = await loadParser();
let runner: ChunkRunner;

function reply(serialized: SerializedBatch): ThreadReply {
  try {
    return packResults(runner.run(unpackJobs(serialized)));
  } catch (error) {
    if (error instanceof PolicyFault) return { policyFault: error.message };
    throw error;
  }
}

parentPort?.on("message", (message: ThreadData | SerializedBatch) => {
  if ("rules" in message) runner = new ChunkRunner(parser, message.rules, message.options);
  else parentPort?.postMessage(reply(message));
});
