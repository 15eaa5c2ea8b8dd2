import { getDatabase } from "@/prisma/store/database";
import { addressOfToken, deleteSubscriptions } from "@/prisma/store/digest/subscriptions";

interface Context {
  params: Promise<{ token: string }>;
}

const STYLE = `:root{color-scheme:light dark;font:16px/1.5 system-ui,sans-serif}
main{max-width:28rem;margin:15vh auto;padding:0 1rem}h1{font-size:1.4rem}
button{font:inherit;padding:.6rem 1.2rem;border:0;border-radius:.5rem;background:#4f46e5;color:#fff;cursor:pointer}`;

/** A page of its own: the reader is not signed in, and no text of anybody's goes into it. */
function page(status: number, title: string, body: string): Response {
  const html = `<!doctype html><html lang="en"><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1"><meta name="robots" content="noindex">
<title>${title} · Idiometer</title><style>${STYLE}</style><main><h1>${title}</h1>${body}</main></html>`;
  const headers = { "Content-Type": "text/html; charset=utf-8", "Cache-Control": "no-store" };
  return new Response(html, { status, headers });
}

function unknownLink(): Response {
  return page(404, "This link is not known", "<p>Use the whole link from the foot of a digest.</p>");
}

/** Only asks. Link scanners open every link in a message, and must unsubscribe nobody. */
export async function GET(_request: Request, { params }: Context): Promise<Response> {
  if (!(await addressOfToken(await getDatabase(), (await params).token))) return unknownLink();
  const form = `<p>No more weekly digests will be sent to the address that got this link.</p>
<form method="post"><button name="List-Unsubscribe" value="One-Click">Unsubscribe</button></form>`;
  return page(200, "Stop the weekly digest?", form);
}

/** The form above, and a mail program's one-click request (RFC 8058). The token is the only credential. */
export async function POST(_request: Request, { params }: Context): Promise<Response> {
  const db = await getDatabase();
  const email = await addressOfToken(db, (await params).token);
  if (!email) return unknownLink();
  await deleteSubscriptions(db, { email });
  return page(200, "You are unsubscribed", "<p>No more digests will be sent to you.</p>");
}
