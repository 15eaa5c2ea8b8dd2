import type { Metadata } from "next";
import type { ReactNode } from "react";
import { configuredZone } from "../reports/model/calendar";
import { getAccess } from "./access";
import { Link } from "./components/link";
import { LinkFollower } from "./components/link-follower";
import { Logo } from "./components/logo";
import { MainNavigation } from "./components/main-navigation";
import { Account } from "./sign-in/account";
import "./theme.css";

export const metadata: Metadata = {
  title: { default: "Idiometer", template: "%s · Idiometer" },
  description: "How well Go repositories keep their conventions, at every commit.",
};

// Every page reads the database, so none can be rendered at build time.
export const dynamic = "force-dynamic";

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { isAdmin, isAnonymous } = await getAccess();
  return (
    <html lang="en" data-zone={configuredZone()}>
      <body>
        <a href="#content" className="sr-only focus:not-sr-only">
          Skip to the content
        </a>
        <header className="border-b border-line bg-card print:hidden">
          <div className="mx-auto flex max-w-6xl flex-wrap items-center gap-x-8 px-4 sm:px-6">
            <Link href="/" className="flex h-14 items-center gap-2 text-base font-semibold tracking-tight">
              <Logo />
              Idiometer
            </Link>
            {!isAnonymous && <MainNavigation isAdmin={isAdmin} />}
            <Account />
          </div>
        </header>
        <main
          id="content"
          className="mx-auto flex max-w-6xl flex-col gap-5 px-4 pt-7 pb-16 sm:px-6 print:p-0"
        >
          {children}
        </main>
        <LinkFollower />
      </body>
    </html>
  );
}
