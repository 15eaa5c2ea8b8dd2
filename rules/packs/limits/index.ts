import type { Pack } from "@/rules/rule";
import asciiNames from "./ascii-names";
import blankResults from "./blank-results";
import cognitiveComplexity from "./cognitive-complexity";
import contextCalls from "./context-calls";
import cyclomaticComplexity from "./cyclomatic-complexity";
import forbiddenNames from "./forbidden-names";
import functionLength from "./function-length";
import importAlias from "./import-alias";
import lineLength from "./line-length";
import nestedIf from "./nested-if";
import noBlockPadding from "./no-block-padding";

export const limitsPack: Pack = {
  name: "limits",
  isDefault: false,
  rules: [
    cyclomaticComplexity,
    cognitiveComplexity,
    functionLength,
    lineLength,
    nestedIf,
    blankResults,
    noBlockPadding,
    asciiNames,
    contextCalls,
    forbiddenNames,
    importAlias,
  ],
};
