import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { type Params, withQuery } from "@/reports/model/parameters";
import { returnPath } from "@/app/_server/return-path";
import { SIGN_IN_PROBLEMS } from "@/app/_server/sign-in-problems";
import { getAccess } from "@/app/access";
import { Notice } from "@/app/components/notice";
import { PasswordForm } from "./password-form";

export const metadata: Metadata = { title: "Sign in" };

export default async function SignInPage({
  searchParams,
}: {
  searchParams: Promise<Params>;
}): Promise<ReactNode> {
  const query = await searchParams;
  const next = returnPath(query.next);
  const { signInMethods, isAdmin, user } = await getAccess();
  if (isAdmin || signInMethods.length === 0) redirect(next);
  const problem = Object.entries(SIGN_IN_PROBLEMS).find(([key]) => key === query.problem)?.[1];
  const hasProvider = signInMethods.includes("oidc");

  return (
    <section className="card mx-auto mt-4 flex w-full max-w-sm flex-col gap-5 p-6 sm:mt-16 sm:p-8">
      <div>
        <h1 className="text-xl font-semibold tracking-tight">Sign in</h1>
        <p className="mt-1 text-muted">
          {user === null
            ? "Sign in to see how your Go repositories keep their conventions."
            : "You are signed in as a viewer. Settings and changes need an admin."}
        </p>
      </div>
      {problem && <Notice tone="error" title={problem} />}
      {hasProvider && (
        <a href={withQuery("/auth/oidc", { next })} className="button-primary">
          Continue with single sign-on
        </a>
      )}
      {signInMethods.length > 1 && (
        <p className="label flex items-center gap-3 before:h-px before:flex-1 before:bg-line after:h-px after:flex-1 after:bg-line">
          or
        </p>
      )}
      {signInMethods.includes("password") && <PasswordForm next={next} isMain={!hasProvider} />}
    </section>
  );
}
