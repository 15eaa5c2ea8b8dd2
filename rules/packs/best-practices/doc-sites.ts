import { API_DECLARATIONS, type ApiEntry, apiEntriesOf, isUnimportable } from "../../go/api";
import type { GoNode } from "../../go/node";
import { receiverOf } from "../../go/syntax";
import type { Rule, Visit } from "../../rule";

// The interface that each of these implements already says what it does.
const SELF_EVIDENT = new Set(["Error", "String", "Read", "Write", "ServeHTTP", "Unwrap"]);
const SORTING = ["Len", "Less", "Swap"];

interface Verdict {
  complies: boolean;
  advice: string;
}

/** A method that needs no comment if its type turns out to have all three of `sort.Interface`. */
export interface SortingMethod {
  type: string;
  method: string;
  verdict?: Verdict;
}

type DocRule = Rule<Record<string, never>, SortingMethod>;

/** What exported-doc and doc-form share: which entries are judged, and which are excused. */
export function judgingApi(
  verdictOn: (entry: ApiEntry) => Verdict | undefined,
): Pick<DocRule, "skips" | "visit" | "judgePackage"> {
  function visitor(declaration: GoNode, go: Visit<unknown, SortingMethod>): void {
    for (const entry of apiEntriesOf(declaration, go)) {
      const verdict = verdictOn(entry);
      const method = entry.kind === "method" ? entry.name.text : "";
      if (SORTING.includes(method)) {
        go.fact(entry.name, { type: receiverOf(declaration)!.typeName, method, verdict });
      } else if (verdict) {
        go.expect(entry.name, verdict.complies || SELF_EVIDENT.has(method), verdict.advice);
      }
    }
  }
  return {
    skips: isUnimportable,
    visit: Object.fromEntries(API_DECLARATIONS.map((type) => [type, visitor])),
    judgePackage({ facts }, judge) {
      const methods = new Set(facts.map(({ data }) => `${data.type}.${data.method}`));
      for (const fact of facts) {
        const { type, verdict } = fact.data;
        const isSorter = SORTING.every((method) => methods.has(`${type}.${method}`));
        if (verdict) judge.expect(fact, verdict.complies || isSorter, verdict.advice);
      }
    },
  };
}
