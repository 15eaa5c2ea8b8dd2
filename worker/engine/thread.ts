import { parentPort, workerData } from "node:worker_threads";
import { PolicyFault } from "../../rules/policy/policy";
import { ChunkRunner } from "./chunk/run-rules";
import { type SerializedBatch, unpackJobs } from "./chunk/serialized-batch";
import { packResults } from "./chunk/serialized-results";
import { loadParser } from "./parser";
import type { ThreadData, ThreadReply } from "./pool";

const { rules, options } = workerData as ThreadData;
const runner = new ChunkRunner(await loadParser(), rules, options);

function reply(serialized: SerializedBatch): ThreadReply {
  try {
    return packResults(runner.run(unpackJobs(serialized)));
  } catch (error) {
    if (error instanceof PolicyFault) return { policyFault: error.message };
    throw error;
  }
}

parentPort?.on("message", (serialized: SerializedBatch) => parentPort?.postMessage(reply(serialized)));
