export { RuleSet } from "@/checker/engine/snapshot/rule-set";
export { backfill } from "./backfill";
