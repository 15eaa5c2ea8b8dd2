import type { ReactNode } from "react";
import { getAccess } from "@/app/access";
import { Link } from "@/app/components/link";

/** Who is signed in and the way out, or on a public dashboard the way in. */
export async function Account(): Promise<ReactNode> {
  const { user, isAnonymous, signInMethods } = await getAccess();
  if (signInMethods.length === 0 || isAnonymous) return null;
  if (user === null) {
    return (
      <Link href="/sign-in" className="button ml-auto">
        Sign in
      </Link>
    );
  }
  return (
    <form method="post" action="/auth/sign-out" className="ml-auto flex h-14 items-center gap-3">
      <span className="max-w-20 truncate text-muted lg:max-w-64">{user}</span>
      <button className="button">Sign out</button>
    </form>
  );
}
