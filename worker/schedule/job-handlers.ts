import type { JobKind } from "../../prisma/store/jobs";
import { lookHandler, pullRequestHandler } from "../forge/jobs";
import { previewJob } from "../preview/job";
import type { JobHandler } from "./job-kind";

export const JOB_HANDLERS: Record<JobKind, JobHandler> = {
  preview: previewJob,
  connection: lookHandler,
  "pull-request": pullRequestHandler,
};
