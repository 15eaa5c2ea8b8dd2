import { bestPractices } from "./best-practices";
import { effectiveGo } from "./effective-go";
import { goAdvice } from "./go-advice";

export const COMPARISONS = { ...effectiveGo, ...bestPractices, ...goAdvice };
