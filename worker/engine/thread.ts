import { parentPort, workerData } from "node:worker_threads";
import { type ActiveRule, PolicyFault } from "../../rules/policy/policy";
import type { ChunkJob } from "./chunk/result";
import { ChunkRunner } from "./chunk/run-rules";
import { loadParser } from "./parser";
import type { ThreadReply } from "./pool";

const runner = new ChunkRunner(await loadParser(), workerData as ActiveRule[]);

function reply(jobs: ChunkJob[]): ThreadReply {
  try {
    // JSON crosses threads faster than a structured clone of many small objects.
    return { results: JSON.stringify(jobs.map((job) => runner.run(job))) };
  } catch (error) {
    if (error instanceof PolicyFault) return { policyFault: error.message };
    throw error;
  }
}

parentPort?.on("message", (jobs: ChunkJob[]) => parentPort?.postMessage(reply(jobs)));
