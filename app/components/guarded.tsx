import type { ReactNode } from "react";
import { BadParameter, NotFound } from "@/lib/errors";
import { setPageStatus } from "@/app/_server/page-status";
import { EmptyState } from "./empty-state";
import { Link } from "./link";

/** Renders a page, or explains the `NotFound` or `BadParameter` that its report threw, as a 404 or 400. */
export async function guarded(render: () => Promise<ReactNode>): Promise<ReactNode> {
  try {
    return await render();
  } catch (error) {
    if (!(error instanceof NotFound || error instanceof BadParameter)) throw error;
    setPageStatus(error.status);
    const isMissing = error instanceof NotFound;
    const ways = isMissing ? error.suggestions : [{ label: "Show the page without its filters", href: "?" }];
    const actions = ways.map(({ label, href }) => (
      <Link key={href} href={href} className="button">
        {label}
      </Link>
    ));
    return (
      <EmptyState isPage title={isMissing ? "Not found" : "This address has a mistake"} actions={actions}>
        {error.message}
      </EmptyState>
    );
  }
}
