import { checklistResponse } from "../checklist-response";

export function GET(request: Request): Promise<Response> {
  return checklistResponse(request, {});
}
