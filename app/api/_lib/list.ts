import * as z from "zod";
import { oneOf, type Paged, pageOf, type Paging, type Params, withQuery } from "@/reports/model/parameters";
import { viewed } from "@/reports/model/query";
import { type CsvCell, toCsv } from "@/reports/render/csv";
import { type Call, endpoint, type Endpoint, type Operation } from "./endpoint";

const FORMATS = ["json", "csv"] as const;
const USUAL_PAGE = 100;
const CSV = "text/csv; charset=utf-8";

type Definition<Item extends z.ZodObject> = Omit<Operation<undefined>, "returns"> & {
  item: Item;
  /** The whole list is sent unless a page is asked for. */
  isWhole?: boolean;
  /** Gives every item, or the page that `call.query` asks for. */
  answer(call: Call): Promise<readonly z.input<Item>[] | Paged<z.input<Item>>>;
};

/** The paths of an item's plain fields; a list or a map fits in no cell. */
function columnsOf(schema: z.ZodType, path: string[] = []): string[][] {
  if (schema instanceof z.ZodNullable || schema instanceof z.ZodOptional) {
    return columnsOf(schema.unwrap() as z.ZodType, path);
  }
  if (schema instanceof z.ZodArray || schema instanceof z.ZodRecord) return [];
  if (!(schema instanceof z.ZodObject)) return [path];
  return Object.entries<z.ZodType>(schema.shape).flatMap(([name, field]) =>
    columnsOf(field, [...path, name]),
  );
}

function tableOf(item: z.ZodObject, items: readonly unknown[]): string {
  const columns = columnsOf(item);
  const cell = (row: unknown, path: string[]): CsvCell =>
    path.reduce((value, name) => (value as Record<string, unknown> | null)?.[name], row) as CsvCell;
  const rows = items.map((row) => columns.map((path) => cell(row, path)));
  return toCsv([columns.map((path) => path.join(".")), ...rows]);
}

/** RFC 8288 links. They are relative, as the host that a proxy shows is not known here. */
function linksOf(path: string, params: Params, { page, pages }: Paging): string {
  const targets = { first: 1, prev: Math.min(page - 1, pages), next: page + 1, last: pages };
  return Object.entries(targets)
    .filter(([, target]) => target >= 1 && target <= pages)
    .map(([relation, target]) => `<${withQuery(path, params, { page: String(target) })}>; rel="${relation}"`)
    .join(", ");
}

/** A route that answers with an array, in pages, as JSON or CSV. */
export function listEndpoint<Item extends z.ZodObject>(definition: Definition<Item>): Endpoint {
  const { item, isWhole = false } = definition;
  const returns = z.array(item);
  const unpaged = isWhole ? " With neither `page` nor `perPage`, the whole list is sent." : "";
  return endpoint({
    ...definition,
    parameters: {
      ...definition.parameters,
      page: z.int().min(1).describe(`The page, from 1.${unpaged}`),
      perPage: z.int().min(1).max(1000).describe(`Items on a page; ${USUAL_PAGE} unless given.`),
      format: z.enum(FORMATS).describe("`json` unless given."),
    },
    returns,
    produces: ["text/csv"],
    headers: {
      "X-Total-Count": "The number of items on all pages.",
      Link: "The `first`, `prev`, `next` and `last` pages, where the answer is a page.",
    },
    async answer(call) {
      const format = oneOf(call.params, "format", FORMATS);
      const { view } = call.query;
      const asksForPage = (view.page ?? view.perPage) !== undefined;
      const query = viewed(call.query, { ...view, perPage: view.perPage ?? USUAL_PAGE });
      const found = await definition.answer({ ...call, query });
      const page =
        "items" in found ? found : isWhole && !asksForPage ? undefined : pageOf(found, view, USUAL_PAGE);
      const items = returns.parse(page?.items ?? found);

      const headers = new Headers({ "X-Total-Count": String(page?.total ?? items.length) });
      if (page) headers.set("Link", linksOf(call.url.pathname, call.params, page));
      if (format !== "csv") return Response.json(items, { headers });
      headers.set("Content-Type", CSV);
      return new Response(tableOf(item, items), { headers });
    },
  });
}
