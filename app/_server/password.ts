import { Refusal } from "@/lib/errors";
import { isSameSecret } from "@/prisma/store/sign-in/secrets";
import { ATTEMPT_WINDOW_SECONDS, type Identity, limitAttempts } from "@/prisma/store/sign-in/sessions";
import { type Exchange, readBody, redirect, wantsPage } from "./exchange";
import { clientOf } from "./origin";
import { returnPath } from "./return-path";
import { signIn, signInPath } from "./session";
import type { SignInSettings } from "./settings";
import { SIGN_IN_PROBLEMS } from "./sign-in-problems";

const MAX_FORM_BYTES = 16 * 1024;

function identityOf(guess: string, { adminPassword, viewerPassword }: SignInSettings): Identity | null {
  if (adminPassword && isSameSecret(guess, adminPassword)) return { user: "Admin", isAdmin: true, names: [] };
  if (viewerPassword && isSameSecret(guess, viewerPassword))
    return { user: "Viewer", isAdmin: false, names: [] };
  return null;
}

export async function signInWithPassword(exchange: Exchange): Promise<void> {
  const { db, log, request, response, settings } = exchange;
  const form = new URLSearchParams((await readBody(request, MAX_FORM_BYTES)).toString());
  const [guess, next] = [form.get("password")?.trim() ?? "", returnPath(form.get("next"))];
  const client = clientOf(exchange);
  const outcome = await limitAttempts(db, client, () => identityOf(guess, settings.signIn));
  if (outcome && outcome !== "too-many") return signIn(exchange, outcome, next);

  const problem = outcome ?? "wrong-password";
  log.warn({ client, problem }, "sign-in refused");
  if (wantsPage(request)) return redirect(response, signInPath(next, problem));
  if (outcome) response.setHeader("Retry-After", ATTEMPT_WINDOW_SECONDS);
  throw new Refusal(outcome ? 429 : 401, SIGN_IN_PROBLEMS[problem]);
}
