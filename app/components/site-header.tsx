"use client";

import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { Link } from "./link";
import { Tabs } from "./tabs";

const SECTIONS = [
  { label: "Repositories", href: "/" },
  { label: "Teams", href: "/teams" },
  { label: "Findings", href: "/findings" },
  { label: "Exceptions", href: "/exceptions" },
  { label: "Rules", href: "/rules" },
  { label: "Policy", href: "/policy" },
  { label: "Digest", href: "/digest" },
  { label: "Settings", href: "/settings" },
];

function Logo(): ReactNode {
  return (
    <svg aria-hidden viewBox="0 0 24 24" className="size-6">
      <rect width="24" height="24" rx="6" className="fill-accent" />
      <path d="M5 16h4v-4h3v2h3V8h4" className="fill-none stroke-on-accent stroke-2" strokeLinejoin="round" />
    </svg>
  );
}

function MainNavigation({ isAdmin }: { isAdmin: boolean }): ReactNode {
  const section = `/${usePathname().split("/")[1]}`;
  const current = section === "/repos" ? "/" : section;
  const offered = SECTIONS.filter(({ href }) => isAdmin || href !== "/settings");
  const tabs = offered.map((tab) => ({ ...tab, isCurrent: tab.href === current }));
  return <Tabs label="Main" tabs={tabs} className="h-10 max-sm:order-last max-sm:w-full sm:h-14" />;
}

interface Props {
  isAdmin: boolean;
  isAnonymous: boolean;
  account: ReactNode;
}

export function SiteHeader({ isAdmin, isAnonymous, account }: Props): ReactNode {
  return (
    <header className="border-b border-line bg-card print:hidden">
      <div className="mx-auto flex max-w-6xl flex-wrap items-center gap-x-8 px-4 sm:px-6">
        <Link href="/" className="flex h-14 items-center gap-2 text-base font-semibold tracking-tight">
          <Logo />
          Idiometer
        </Link>
        {!isAnonymous && <MainNavigation isAdmin={isAdmin} />}
        {account}
      </div>
    </header>
  );
}
