import type { Metadata } from "next";
import { getDatabase } from "../../../../prisma/store/database";
import type { Query } from "../../../../reports/model/parameters";
import { openRepository, type OpenRepository } from "../../../../reports/repository/open";

export interface PageProps<Segments = object> {
  params: Promise<{ name: string } & Segments>;
  searchParams: Promise<Query>;
}

/** Next gives a page its segments as the URL has them. */
export function decodeSegment(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    // A stray percent sign is then part of a name that will not be found.
    return segment;
  }
}

export async function openPage(
  props: PageProps,
): Promise<{ repository: OpenRepository; name: string; query: Query }> {
  const name = decodeSegment((await props.params).name);
  return {
    repository: await openRepository(await getDatabase(), name),
    name,
    query: await props.searchParams,
  };
}

/** The browser tab's title: the part of the repository that the page is of, if any, then its name. */
export async function titleOf({ params }: PageProps, part?: string): Promise<Metadata> {
  return { title: [part, decodeSegment((await params).name)].filter(Boolean).join(" · ") };
}
