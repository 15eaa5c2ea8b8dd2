import * as z from "zod";
import { startPreviewJob } from "@/app/policy/preview-requests";
import { refuseMistakes } from "@/app/policy/in-force";
import { endpoint } from "@/app/api/_lib/endpoint";
import { draft, MOST_DRAFT_BYTES, PreviewJob } from "@/app/api/_schemas/policy";

export const POST = endpoint({
  id: "startPreview",
  summary: "Have a worker try a draft of the organisation's policy",
  body: z.strictObject(draft),
  mostBodyBytes: MOST_DRAFT_BYTES,
  status: 202,
  returns: PreviewJob,
  async answer({ db, body }) {
    await refuseMistakes(db, body.text);
    return startPreviewJob(db, body.text);
  },
});
