/** Asks a worker for a preview. Only workers have the clones. */
import { randomUUID } from "node:crypto";
import type { Database } from "@/prisma/store/database";
import { askForJob } from "@/prisma/store/jobs";
import { type PreviewJob, type PreviewRequest, readPreviewJob } from "@/reports/policy/preview-job";

export async function startPreviewJob(db: Database, text: string): Promise<PreviewJob> {
  const id = randomUUID();
  await askForJob(db, "preview", id, { text } satisfies PreviewRequest);
  return readPreviewJob(db, id);
}

/** Replaces the job with an empty one, which stops it. */
export async function stopPreviewJob(db: Database, id: string): Promise<void> {
  await readPreviewJob(db, id);
  await askForJob(db, "preview", id, { text: null } satisfies PreviewRequest);
}
