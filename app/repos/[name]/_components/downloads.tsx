import type { ReactNode } from "react";
import { repositoryPath } from "@/reports/model/links";

export function Downloads({ name }: { name: string }): ReactNode {
  const api = `/api/v1${repositoryPath(name)}`;
  const links = {
    "History as CSV": `${api}/export?by=commit&format=csv`,
    "Packages as CSV": `${api}/export?by=package&format=csv`,
    "Trend as JSON": `${api}/trend`,
    Badge: `/badge/${encodeURIComponent(name)}.svg`,
  };
  return (
    <nav
      aria-label="Downloads"
      className="flex flex-wrap justify-center gap-x-6 gap-y-2 text-[13px] text-muted print:hidden"
    >
      {Object.entries(links).map(([label, href]) => (
        <a key={label} href={href} className="link">
          {label}
        </a>
      ))}
    </nav>
  );
}
