import { DAY } from "@/lib/format";
import { goalKey } from "@/lib/targets";
import type { StoredPolicy } from "@/prisma/store/history/formats";
import type { PolicyColumns } from "@/prisma/store/history/histories";

function goalKeysOf({ rules, targets = [] }: StoredPolicy): string[] {
  const migrations = rules
    .filter(({ due }) => due)
    .map(({ id }) => ({ measure: "findings" as const, rule: id }));
  return [...targets, ...migrations].map(goalKey);
}

/** Adds the day on which each goal was set: today, unless the policy that was stored before has it too. */
export function withGoalDates(
  columns: PolicyColumns,
  before: PolicyColumns | undefined,
  now: number,
): PolicyColumns {
  const policy = JSON.parse(columns.policy) as StoredPolicy;
  const keys = goalKeysOf(policy);
  if (keys.length === 0) return columns;
  const old = before && (JSON.parse(before.policy) as StoredPolicy);
  const known = new Set(old && goalKeysOf(old));
  const today = now - (now % DAY);
  const dates = keys.map((key) => [key, known.has(key) ? (old?.goalsSetAt?.[key] ?? 0) : today]);
  return { ...columns, policy: JSON.stringify({ ...policy, goalsSetAt: Object.fromEntries(dates) }) };
}
