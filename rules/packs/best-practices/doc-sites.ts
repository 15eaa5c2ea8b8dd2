import type { GoNode } from "@/rules/go/node";
import { receiverOf } from "@/rules/go/syntax";
import type { Rule, Visit, MessageArguments } from "@/rules/rule";

// The interface that each of these implements already says what it does.
const SELF_EVIDENT = new Set(["Error", "String", "Read", "Write", "ServeHTTP", "Unwrap"]);
const SORTING = ["Len", "Less", "Swap"];

export interface Verdict {
  at: GoNode;
  complies: boolean;
  advice: string;
  words?: MessageArguments;
}

/** A method that needs no comment if its type turns out to have all three of `sort.Interface`. */
export interface SortingMethod {
  type: string;
  method: string;
  verdict?: Omit<Verdict, "at">;
  ifSorter?: Omit<Verdict, "at">;
}

function withoutPlace(verdict: Verdict | undefined): Omit<Verdict, "at"> | undefined {
  return verdict && { complies: verdict.complies, advice: verdict.advice, words: verdict.words };
}

/** What exported-doc and doc-form share: which declarations are judged, and which are excused. */
export function judgingApi<Options>(
  verdictsOn: (declaration: GoNode, isExcused: boolean, go: Visit<Options, SortingMethod>) => Verdict[],
): Pick<Rule<Options, SortingMethod>, "visit" | "judgePackage"> {
  function visitor(declaration: GoNode, go: Visit<Options, SortingMethod>): void {
    const method = declaration.type === "method_declaration" ? (declaration.child("name")?.text ?? "") : "";
    const verdicts = verdictsOn(declaration, SELF_EVIDENT.has(method), go);
    if (!SORTING.includes(method)) {
      for (const { at, complies, advice, words } of verdicts) go.expect(at, complies, advice, { words });
      return;
    }
    go.fact(verdicts[0]?.at ?? declaration, {
      type: receiverOf(declaration)?.typeName ?? "",
      method,
      verdict: withoutPlace(verdicts[0]),
      ifSorter: withoutPlace(verdictsOn(declaration, true, go)[0]),
    });
  }
  return {
    visit: {
      function_declaration: visitor,
      method_declaration: visitor,
      type_declaration: visitor,
      const_declaration: visitor,
      var_declaration: visitor,
    },
    judgePackage({ facts }, judge) {
      const methods = new Set(facts.map(({ data }) => `${data.type}.${data.method}`));
      for (const fact of facts) {
        const isSorter = SORTING.every((method) => methods.has(`${fact.data.type}.${method}`));
        const verdict = isSorter ? fact.data.ifSorter : fact.data.verdict;
        if (verdict) judge.expect(fact, verdict.complies, verdict.advice, { words: verdict.words });
      }
    },
  };
}
