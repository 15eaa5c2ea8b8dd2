import type { Params } from "@/reports/model/parameters";
import { parseQuery } from "@/reports/model/parse-query";
import { OPERATOR } from "@/reports/model/query";

/** The query that a URL with these parameters asks, for someone who sees everything. */
export const ask = (params: Params = {}) => parseQuery(OPERATOR, params);
