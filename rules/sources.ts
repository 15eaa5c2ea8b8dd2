/** The public works that the conventions come from. */
export const effectiveGo = "Effective Go";
export const bestPractices = "Twelve Go Best Practices, by Francesc Campoy";
export const goAdvice = "Go advice, by Oleg Kovalov";
export const frenyardConventions = "CCUpdaterUI's CONVENTIONS.md";
