import type { JobKind } from "../../prisma/store/jobs";
import type { JobHandler } from "./job-kind";

export const JOB_HANDLERS: Partial<Record<JobKind, JobHandler>> = {};
