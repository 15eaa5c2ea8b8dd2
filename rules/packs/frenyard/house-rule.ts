import type { Rule, RuleDocs } from "@/rules/rule";
import { frenyardConventions } from "@/rules/sources";
import { frenyardOptions, type FrenyardOptions } from "./options";

type HouseRule<Data> = Rule<FrenyardOptions, Data>;

/** A rule of this pack: all take the same options, cite the same source and leave tests alone. */
export function defineHouseRule<Data>(
  rule: Omit<HouseRule<Data>, "docs" | "peers"> & { docs: Omit<RuleDocs, "source"> },
): HouseRule<Data> {
  return {
    ...rule,
    docs: { ...rule.docs, source: frenyardConventions },
    peers: [],
    options: frenyardOptions,
    skips: (file) => file.isTest,
  };
}
