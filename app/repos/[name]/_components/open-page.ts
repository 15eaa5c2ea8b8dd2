import type { Metadata } from "next";
import { getDatabase } from "@/prisma/store/database";
import type { Params } from "@/reports/model/parameters";
import { openRepository, type OpenRepository } from "@/reports/repository/open";
import { decodeSegments, type PageProps, pageQuery } from "@/app/page-query";

export type RepositoryProps<Segments = object> = PageProps<{ name: string } & Segments>;

export async function openPage(props: RepositoryProps, inPath: Params = {}): Promise<OpenRepository> {
  const repo = decodeSegments((await props.params).name);
  return openRepository(await getDatabase(), await pageQuery(props, { ...inPath, repo }));
}

/** The browser tab's title: the part of the repository that the page is of, if any, then its name. */
export async function titleOf({ params }: RepositoryProps, part?: string): Promise<Metadata> {
  return { title: [part, decodeSegments((await params).name)].filter(Boolean).join(" · ") };
}
