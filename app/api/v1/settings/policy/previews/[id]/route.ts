import { readPreviewJob } from "@/reports/policy/preview-job";
import { stopPreviewJob } from "@/app/policy/preview-requests";
import { endpoint } from "@/app/api/_lib/endpoint";
import { PreviewJob } from "@/app/api/_schemas/policy";

export const GET = endpoint({
  id: "getPreview",
  summary: "What a draft would change, as far as that is known yet",
  returns: PreviewJob,
  answer: ({ db, segment }) => readPreviewJob(db, segment("id")),
});

export const DELETE = endpoint({
  id: "stopPreview",
  summary: "Stop a preview, and forget its figures",
  status: 204,
  answer: ({ db, segment }) => stopPreviewJob(db, segment("id")),
});
