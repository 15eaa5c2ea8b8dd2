import type { JobKind } from "@/prisma/store/jobs";
import { lookHandler, pullRequestHandler } from "@/worker/forge/jobs";
import { previewJob } from "@/worker/preview/job";
import type { JobHandler } from "./job-kind";

export const JOB_HANDLERS: Record<JobKind, JobHandler> = {
  preview: previewJob,
  connection: lookHandler,
  "pull-request": pullRequestHandler,
};
