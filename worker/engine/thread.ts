import { parentPort, workerData } from "node:worker_threads";
import { type ActiveRule, PolicyFault } from "../../rules/policy/policy";
import { type Parcel, unpackJobs } from "./chunk/serialized-batch";
import { ChunkRunner } from "./chunk/run-rules";
import { loadParser } from "./parser";
import type { ThreadReply } from "./pool";

const runner = new ChunkRunner(await loadParser(), workerData as ActiveRule[]);

function reply(parcel: Parcel): ThreadReply {
  try {
    // JSON crosses threads faster than a structured clone of many small objects.
    return { results: JSON.stringify(runner.run(unpackJobs(parcel))) };
  } catch (error) {
    if (error instanceof PolicyFault) return { policyFault: error.message };
    throw error;
  }
}

parentPort?.on("message", (parcel: Parcel) => parentPort?.postMessage(reply(parcel)));
