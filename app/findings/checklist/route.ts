import { checklistResponse } from "@/app/findings/checklist-response";

export function GET(request: Request): Promise<Response> {
  return checklistResponse(request, {});
}
