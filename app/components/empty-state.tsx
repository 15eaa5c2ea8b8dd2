"use client";

import type { ReactNode } from "react";

interface Props {
  title: string;
  /** What to do next. */
  children: ReactNode;
  actions?: ReactNode;
  /** It is all that the page shows, so its title is the page's. */
  isPage?: boolean;
}

export function EmptyState({ title, children, actions, isPage = false }: Props): ReactNode {
  const Heading = isPage ? "h1" : "h2";
  return (
    <section className="card px-6 py-16 text-center">
      <Heading className="text-lg font-semibold tracking-tight">{title}</Heading>
      <div className="mx-auto mt-2 max-w-lg wrap-anywhere text-muted">{children}</div>
      {actions && <div className="mt-6 flex flex-wrap justify-center gap-2">{actions}</div>}
    </section>
  );
}
