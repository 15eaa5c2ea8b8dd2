import { UsageError } from "../../../../../lib/errors";
import { getDatabase } from "../../../../../prisma/store/database";
import { queryOf } from "../../../../../reports/model/parameters";
import { checklist } from "../../../../../reports/render/checklist";
import { openRepository } from "../../../../../reports/repository/open";

// Browsers show plain text, where they would download text/markdown.
const headers = { "Content-Type": "text/plain; charset=utf-8", "X-Content-Type-Options": "nosniff" };

export async function GET(
  request: Request,
  { params }: { params: Promise<{ name: string }> },
): Promise<Response> {
  try {
    const repository = await openRepository(await getDatabase(), (await params).name);
    return new Response(await checklist(repository, queryOf(new URL(request.url).searchParams)), { headers });
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return new Response(error.message, { status: error.status, headers });
  }
}
