import { parentPort, workerData } from "node:worker_threads";
import { type ActiveRule, PolicyFault } from "../../rules/policy/policy";
import { ChunkRunner } from "./chunk/run-rules";
import { type SerializedBatch, unpackJobs } from "./chunk/serialized-batch";
import { loadParser } from "./parser";
import type { ThreadReply } from "./pool";

const runner = new ChunkRunner(await loadParser(), workerData as ActiveRule[]);

function reply(serialized: SerializedBatch): ThreadReply {
  try {
    // JSON crosses threads faster than a structured clone of many small objects.
    return { results: JSON.stringify(runner.run(unpackJobs(serialized))) };
  } catch (error) {
    if (error instanceof PolicyFault) return { policyFault: error.message };
    throw error;
  }
}

parentPort?.on("message", (serialized: SerializedBatch) => parentPort?.postMessage(reply(serialized)));
