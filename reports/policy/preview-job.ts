/** The state of a preview that the dashboard has asked a worker for. */
import { NotFound } from "@/lib/errors";
import type { Database } from "@/prisma/store/database";
import { findJob } from "@/prisma/store/jobs";
import type { Preview } from "./preview";

export interface PreviewRequest {
  /** Null for one that is no longer wanted. */
  text: string | null;
}

export const PREVIEW_STATES = ["waiting", "running", "done", "failed"] as const;

export interface PreviewJob {
  id: string;
  state: (typeof PREVIEW_STATES)[number];
  error: string | null;
  /** The figures so far. */
  preview: Preview | null;
}

export async function readPreviewJob(db: Database, id: string): Promise<PreviewJob> {
  const job = await findJob(db, "preview", id);
  if (!job) throw new NotFound("There is no such preview. They are kept for a day.");
  const preview = JSON.parse(job.result ?? "null") as Preview | null;
  return { id, state: job.state as PreviewJob["state"], error: job.error, preview };
}
