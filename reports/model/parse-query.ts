import * as z from "zod";
import { BadParameter } from "@/lib/errors";
import { SEVERITIES } from "@/lib/severity";
import { METRICS, MOST_COMPARED } from "@/reports/render/chart-data";
import { EVENT_KINDS, FINDING_STATES } from "./finding-kinds";
import { allValues, oneOf, oneValue, type Params } from "./parameters";
import { parsePeriod } from "./period";
import { PRESET_NAMES } from "./presets";
import type { Query, Viewer } from "./query";

const MOST_PER_PAGE = 1000;
const LAST_PAGE = 1_000_000;

const text = z.string().optional();

function choice<const Choices extends readonly string[]>(
  choices: Choices,
): z.ZodOptional<z.ZodType<Choices[number]>> {
  const error = ({ input }: { input: unknown }): string =>
    `must be one of ${choices.join(", ")}, not "${input}"`;
  return z.enum(choices, { error }).optional() as z.ZodOptional<z.ZodType<Choices[number]>>;
}

function wholeNumber(most: number): z.ZodOptional<z.ZodType<number>> {
  const error = ({ input }: { input: unknown }): string =>
    `must be a whole number from 1 to ${most}, not "${input}"`;
  const isInRange = (value: string): boolean =>
    /^\d+$/.test(value) && Number(value) >= 1 && Number(value) <= most;
  return z.string().refine(isInRange, { error }).transform(Number).optional();
}

/** Every parameter of every report. Each message completes the sentence that starts with its name. */
const PARAMETERS = z.object({
  team: text,
  repo: text,
  rule: text,
  linter: z.string().trim().toLowerCase().optional(),
  severity: choice(SEVERITIES),
  package: z
    .string()
    .transform((path) => path.replace(/^\.?\/|^\.$|\/$/g, ""))
    .optional(),
  subpackages: choice(["yes", "no"]),
  file: text,
  range: choice(PRESET_NAMES),
  from: text,
  to: text,
  week: text,
  period: text,
  state: choice(FINDING_STATES),
  kind: choice(EVENT_KINDS),
  moved: choice(["in", "out"]),
  asOf: text,
  introduced: choice(["in-range"]),
  only: choice(["findings"]),
  q: z.string().trim().optional(),
  sort: text,
  pack: text,
  metric: choice(METRICS),
  rows: choice(["repositories", "teams"]),
  page: wholeNumber(LAST_PAGE),
  perPage: wholeNumber(MOST_PER_PAGE),
});

/** Reads a URL's parameters or a command's options. Unknown names are ignored. */
export function parseQuery(viewer: Viewer, params: Params): Query {
  const given = Object.keys(PARAMETERS.shape).filter((name) => name in params);
  const { data, error } = PARAMETERS.safeParse(
    Object.fromEntries(given.map((name) => [name, oneValue(params, name)])),
  );
  if (!data) throw new BadParameter(String(error.issues[0]?.path[0]), error.issues[0]?.message ?? "is wrong");

  const {
    team,
    repo,
    rule,
    linter,
    severity,
    package: folder,
    subpackages,
    file,
    range,
    from,
    to,
    week,
    period,
    ...view
  } = data;
  // The root with all below it would be no filter at all, so that is not its default.
  const isFolderOnly = folder !== undefined && (subpackages ?? (folder === "" ? "no" : "yes")) === "no";
  const compare = [...new Set(allValues(params, "compare"))];
  if (compare.length > MOST_COMPARED)
    throw new BadParameter("compare", `takes at most ${MOST_COMPARED} series`);
  return {
    viewer,
    subject: { team, repo },
    filter: {
      rule,
      linter,
      severity,
      package: folder === "" && !isFolderOnly ? undefined : folder,
      isFolderOnly,
      file,
    },
    period: parsePeriod({ range, from, to, week, period }),
    view: compare.length > 0 ? { ...view, compare } : view,
  };
}

/** The sort order that the query asks for, out of those that a list offers. */
export function orderOf<Order>({ view }: Query, orders: Record<string, Order>, usual: string): Order {
  return orders[oneOf({ sort: view.sort }, "sort", Object.keys(orders)) ?? usual] as Order;
}
