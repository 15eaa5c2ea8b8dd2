import { checklistResponse } from "@/app/findings/checklist-response";

export async function GET(
  request: Request,
  { params }: { params: Promise<{ name: string }> },
): Promise<Response> {
  return checklistResponse(request, { repo: (await params).name });
}
