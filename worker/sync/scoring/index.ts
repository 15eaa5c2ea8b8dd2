export { RuleSet } from "../../engine/snapshot/rule-set";
export { backfill } from "./backfill";
