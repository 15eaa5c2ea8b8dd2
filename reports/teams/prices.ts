import { sumOf } from "../../lib/lists";
import type { StoredRule } from "../../prisma/store/history/formats";
import { scoreByIndex } from "../model/score";
import type { Activity } from "./activity";
import { type RuleCounts, tallyOf } from "./totals";

/** The points of a scope's score that one violation of a rule costs in one of its parts. */
export type Prices = (rule: StoredRule) => number;

/** With the sites fixed, the score is linear in violations. So costs add up over rules, packages and commits. */
function pricesAt(rules: readonly StoredRule[], sites: readonly number[], weight: number): Prices {
  const known = new Map<StoredRule, number>();
  return (rule) => {
    const withOne = (): number | null =>
      scoreByIndex(
        rules,
        (index) => sites[index] ?? 0,
        (index) => Number(rules[index] === rule),
      );
    const price = known.get(rule) ?? weight * (100 - (withOne() ?? 100));
    known.set(rule, price);
    return price;
  };
}

export interface PricedActivity extends Activity {
  /** For the violations open at the week's end. */
  priceNow: Prices;
  /** For those that came or went in the week. */
  priceInWeek: Prices;
}

export function withPrices(activities: readonly Activity[]): PricedActivity[] {
  const sitesOf = ({ part }: Activity, counts: RuleCounts): number =>
    tallyOf(part.rollup.rules, counts).sites();
  const allSites = sumOf(activities, (activity) => sitesOf(activity, activity.after));
  return activities.map((activity) => {
    const { part, before, after } = activity;
    const weight = allSites > 0 ? sitesOf(activity, after) / allSites : 0;
    const now = after.map(([checked]) => checked);
    // Deleted violations are priced among the sites that there were, not the few that may be left.
    const most = now.map((checked, index) => Math.max(checked, before[index]?.[0] ?? 0));
    // A part's first week does not move the score.
    const weightInWeek = sitesOf(activity, before) > 0 ? weight : 0;
    return {
      ...activity,
      priceNow: pricesAt(part.rollup.rules, now, weight),
      priceInWeek: pricesAt(part.rollup.rules, most, weightInWeek),
    };
  });
}
