"use client";

import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { Link } from "./link";
import { type Tab, Tabs } from "./tabs";

interface Page {
  label: string;
  href: string;
  isForAdmins?: boolean;
}

/** Each group is one tab, named after the first of its pages that the visitor may open. */
const GROUPS: Page[][] = [
  [{ label: "Repositories", href: "/" }],
  [{ label: "Teams", href: "/teams" }],
  [{ label: "Findings", href: "/findings" }],
  [
    { label: "Rules", href: "/rules" },
    { label: "Linters", href: "/linters" },
    { label: "Exceptions", href: "/exceptions" },
    { label: "Policy", href: "/policy" },
  ],
  [
    { label: "Settings", href: "/settings", isForAdmins: true },
    { label: "Digest", href: "/digest" },
  ],
];

/** The main tabs, and the pages of the current one. */
function useNavigationTabs(isAdmin: boolean): { main: Tab[]; group: Tab[] } {
  const section = `/${usePathname().split("/")[1]}`;
  const current = section === "/repos" ? "/" : section;
  const groups = GROUPS.map((pages) =>
    pages
      .filter(({ isForAdmins }) => isAdmin || !isForAdmins)
      .map(({ label, href }) => ({ label, href, isCurrent: href === current })),
  );
  const group = groups.find((pages) => pages.some(({ isCurrent }) => isCurrent)) ?? [];
  return { main: groups.map((pages) => ({ ...pages[0]!, isCurrent: pages === group })), group };
}

function Logo(): ReactNode {
  return (
    <svg aria-hidden viewBox="0 0 24 24" className="size-6">
      <rect width="24" height="24" rx="6" className="fill-accent" />
      <path d="M5 16h4v-4h3v2h3V8h4" className="fill-none stroke-on-accent stroke-2" strokeLinejoin="round" />
    </svg>
  );
}

interface Props {
  isAdmin: boolean;
  isAnonymous: boolean;
  account: ReactNode;
}

export function SiteHeader({ isAdmin, isAnonymous, account }: Props): ReactNode {
  const { main, group } = useNavigationTabs(isAdmin);
  return (
    <header className="border-b border-line bg-card print:hidden">
      <div className="mx-auto flex max-w-6xl flex-wrap items-center gap-x-8 px-4 sm:px-6">
        <Link href="/" className="flex h-14 items-center gap-2 text-base font-semibold tracking-tight">
          <Logo />
          Idiometer
        </Link>
        {!isAnonymous && (
          <Tabs label="Main" tabs={main} className="h-10 max-sm:order-last max-sm:w-full sm:h-14" />
        )}
        {account}
      </div>
      {!isAnonymous && group.length > 1 && (
        <div className="border-t border-line bg-wash/50">
          <Tabs label="Section" tabs={group} className="mx-auto h-10 max-w-6xl px-4 sm:px-6" />
        </div>
      )}
    </header>
  );
}
