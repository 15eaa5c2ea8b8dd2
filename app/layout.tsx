import type { Metadata } from "next";
import type { ReactNode } from "react";
import { configuredZone } from "@/reports/model/calendar";
import { getAccess } from "./access";
import { LinkFollower } from "./components/link-follower";
import { SiteHeader } from "./components/site-header";
import { Account } from "./sign-in/account";
import "./theme.css";

export const metadata: Metadata = {
  title: { default: "Idiometer", template: "%s · Idiometer" },
  description: "How well Go repositories follow their conventions, at every commit.",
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
        <SiteHeader isAdmin={isAdmin} isAnonymous={isAnonymous} account={<Account />} />
        <main
          id="content"
          className="mx-auto flex max-w-6xl flex-col gap-5 px-4 pt-7 pb-16 sm:px-6 print:block print:space-y-4 print:p-0"
        >
          {children}
        </main>
        <LinkFollower />
      </body>
    </html>
  );
}
