import { UsageError } from "@/lib/errors";
import { getDatabase } from "@/prisma/store/database";
import { findingScope } from "@/reports/findings/list";
import { type Params, queryOf } from "@/reports/model/parameters";
import { parseQuery } from "@/reports/model/parse-query";
import { checklist } from "@/reports/render/findings";
import { getViewer } from "@/app/access";

// Browsers show plain text, where they would download text/markdown.
const headers = { "Content-Type": "text/plain; charset=utf-8", "X-Content-Type-Options": "nosniff" };

export async function checklistResponse(request: Request, inPath: Params): Promise<Response> {
  try {
    const query = parseQuery(await getViewer(), { ...queryOf(new URL(request.url).searchParams), ...inPath });
    return new Response(await checklist(await findingScope(await getDatabase(), query)), { headers });
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return new Response(error.message, { status: error.status, headers });
  }
}
