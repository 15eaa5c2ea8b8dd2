"use client";

import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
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

export function MainNavigation({ isAdmin }: { isAdmin: boolean }): ReactNode {
  const section = `/${usePathname().split("/")[1]}`;
  const current = section === "/repos" ? "/" : section;
  const offered = SECTIONS.filter(({ href }) => isAdmin || href !== "/settings");
  const tabs = offered.map((tab) => ({ ...tab, isCurrent: tab.href === current }));
  return <Tabs label="Main" tabs={tabs} className="h-10 max-sm:order-last max-sm:w-full sm:h-14" />;
}
