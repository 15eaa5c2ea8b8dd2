import type { ReactNode } from "react";
import { formatCount } from "@/lib/format";
import { type Paging, type Params, withQuery } from "@/reports/model/parameters";
import { Link } from "./link";

interface Props {
  paging: Paging;
  /** The list's address, with or without its parameters. */
  path: string;
  query?: Params;
  /** The id of the element that the next page scrolls to. */
  anchor?: string;
}

export function Pagination({
  paging: { page, pages, perPage, total },
  path,
  query = {},
  anchor,
}: Props): ReactNode {
  if (pages === 1 && page === 1) return null;
  const hrefOf = (target: number): string =>
    withQuery(path, query, { page: target === 1 ? undefined : String(target) }) +
    (anchor ? `#${anchor}` : "");
  const shown = `${formatCount((page - 1) * perPage + 1)}–${formatCount(Math.min(page * perPage, total))}`;
  return (
    <nav aria-label="Pages" className="flex items-center gap-2 border-t border-line px-4 py-3 sm:px-5">
      <span className="mr-auto text-muted">
        {page > pages ? `The list ends on page ${pages}` : `${shown} of ${formatCount(total)}`}
      </span>
      {page > 1 && (
        <Link href={hrefOf(Math.min(page - 1, pages))} rel="prev" className="button print:hidden">
          Previous
        </Link>
      )}
      {page < pages && (
        <Link href={hrefOf(page + 1)} rel="next" className="button print:hidden">
          Next
        </Link>
      )}
    </nav>
  );
}
