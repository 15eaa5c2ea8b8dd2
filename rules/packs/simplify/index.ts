import type { Pack } from "@/rules/rule";
import commentSpace from "./comment-space";
import embeddedSelector from "./embedded-selector";
import ifElseChain from "./if-else-chain";
import lowercaseLocals from "./lowercase-locals";
import needlessGuard from "./needless-guard";
import simpleAssignments from "./simple-assignments";
import simpleBranches from "./simple-branches";
import simpleConditions from "./simple-conditions";
import simpleExpressions from "./simple-expressions";
import simpleLoops from "./simple-loops";
import simplePrinting from "./simple-printing";
import standardShortcuts from "./standard-shortcuts";
import taggedSwitch from "./tagged-switch";
import unconvert from "./unconvert";

export const simplifyPack: Pack = {
  name: "simplify",
  isDefault: false,
  rules: [
    commentSpace,
    embeddedSelector,
    ifElseChain,
    lowercaseLocals,
    needlessGuard,
    simpleAssignments,
    simpleBranches,
    simpleConditions,
    simpleExpressions,
    simpleLoops,
    simplePrinting,
    standardShortcuts,
    taggedSwitch,
    unconvert,
  ],
};
