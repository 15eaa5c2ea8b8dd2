import { listRepositories } from "@/prisma/store/repositories/repositories";
import type { PreviewRequest } from "@/reports/policy/preview-job";
import type { JobHandler } from "@/worker/schedule/job-kind";
import { readPolicyInForce } from "@/worker/sync/org-config";
import { runPreview } from "./run";

export const previewJob: JobHandler<PreviewRequest> = {
  // So that one admin's long preview does not keep another admin waiting.
  concurrency: 2,
  async run({ text }, { db, signal, waiting, saveResult }) {
    if (text === null) return null;
    const inForce = await readPolicyInForce(db);
    const draft = (await import("./draft")).draftSource(text, inForce);
    const task = { inForce, draft, repositories: await listRepositories(db), wantsHistory: true };
    // One write at a time, so that an older result cannot overwrite a newer one.
    let saving = Promise.resolve();
    const running = runPreview(task, signal, (preview) => {
      saving = saving.then(() => saveResult(preview)).catch(() => undefined);
    });
    return waiting(running).finally(() => saving);
  },
};
