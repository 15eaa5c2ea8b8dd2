import { plural } from "../../lib/format";
import { escapeMarkdown } from "../../lib/text";
import { type FindingItem, findingList } from "../findings";
import type { Query } from "../model/parameters";
import type { OpenRepository } from "../repository/open";

const MOST_ITEMS = 1000;

function itemOf({ path, line, rule, message, permalink, state }: FindingItem): string {
  const place = path === "." ? "the repository" : `${escapeMarkdown(path)}:${line}`;
  const link = permalink ? `[${place}](<${permalink}>)` : place;
  return `- [${state === "fixed" || state === "removed" ? "x" : " "}] ${link} (${escapeMarkdown(rule)}): ${escapeMarkdown(message)}`;
}

/** The findings that `findingList` gives for the same parameters, from every page, as a Markdown task list. */
export async function checklist(repository: OpenRepository, query: Query): Promise<string> {
  const { items, total } = await findingList(repository, {
    ...query,
    page: "1",
    perPage: String(MOST_ITEMS),
  });
  const rest = total > items.length ? ["", `And ${plural(total - items.length, "more finding")}.`] : [];
  return [...items.map(itemOf), ...rest, ""].join("\n");
}
