import type { ReactNode } from "react";
import { BadParameter, NotFound } from "@/lib/errors";
import { setPageStatus } from "@/app/_server/page-status";
import { ignoredParameters } from "@/app/page-query";
import { EmptyState } from "./empty-state";
import { Link } from "./link";
import { Notice } from "./notice";

function linksOf(mistake: NotFound | BadParameter): ReactNode {
  const links =
    mistake instanceof NotFound
      ? mistake.suggestions
      : [{ label: "Show the page without its filters", href: "?" }];
  return links.map(({ label, href }) => (
    <Link key={href} href={href} className="button">
      {label}
    </Link>
  ));
}

/**
 * Renders a page. If a parameter is wrong or a filter matches nothing, the page is rendered again without it,
 * under a notice. If that does not help, only the mistake is shown. Either way the status is 400 or 404.
 */
export async function guarded(render: () => Promise<ReactNode>): Promise<ReactNode> {
  const ignored = ignoredParameters();
  const notices: ReactNode[] = [];
  for (;;) {
    try {
      const page = await render();
      return (
        <>
          {notices}
          {page}
        </>
      );
    } catch (error) {
      if (!(error instanceof NotFound || error instanceof BadParameter)) throw error;
      setPageStatus(error.status);
      const parameter = error instanceof NotFound ? error.filter : error.field;
      if (parameter === undefined || ignored.has(parameter)) {
        const title = error instanceof NotFound ? "Not found" : "This address has a mistake";
        return (
          <EmptyState isPage title={title} actions={linksOf(error)}>
            {error.message}
          </EmptyState>
        );
      }
      ignored.add(parameter);
      notices.push(
        <Notice key={parameter} tone="warning" title={`This page is shown without “${parameter}”`}>
          {error.message}
        </Notice>,
      );
    }
  }
}
