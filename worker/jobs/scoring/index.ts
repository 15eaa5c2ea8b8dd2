export { RuleSet } from "../../engine/tree/rule-set";
export { backfill } from "./backfill";
export { StaleHistory } from "./resume";
