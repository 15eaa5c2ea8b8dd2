/** The public works that the conventions come from. */
export const effectiveGo = "Effective Go";
export const bestPractices = "Twelve Go Best Practices, by Francesc Campoy";
export const goAdvice = "Go advice, by Oleg Kovalov";
export const frenyardConventions = "CCUpdaterUI's CONVENTIONS.md";
export const codeReviewComments = "Go Code Review Comments";
export const uberGuide = "Uber's Go style guide";
export const reviveRules = "revive's rules";
export const staticcheckStyle = "Staticcheck's style checks";
export const modernizers = "The modernizers of go fix, and the linters like them";
export const commonLinters = "The linters that Go teams enable in golangci-lint";
