import type { JobKind } from "../../prisma/store/jobs";
import { previewJob } from "../preview/job";
import type { JobHandler } from "./job-kind";

export const JOB_HANDLERS: Partial<Record<JobKind, JobHandler>> = { preview: previewJob };
