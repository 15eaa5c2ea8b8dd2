import type { JobKind } from "@/prisma/store/jobs";
import { pollHandler, pullRequestHandler } from "@/worker/forge/jobs";
import { previewJob } from "@/worker/preview/job";
import type { JobHandler } from "./job-kind";

export const JOB_HANDLERS: Record<JobKind, JobHandler> = {
  preview: previewJob,
  connection: pollHandler,
  "pull-request": pullRequestHandler,
};
