import type { Pack } from "@/rules/rule";
import appendAssign from "./append-assign";
import asasalint from "./asasalint";
import bidichk from "./bidichk";
import checkBeforeClose from "./check-before-close";
import constantCondition from "./constant-condition";
import decompressionLimit from "./decompression-limit";
import deprecated from "./deprecated";
import durationcheck from "./durationcheck";
import emptyBranch from "./empty-branch";
import errcheck from "./errcheck";
import exhaustive from "./exhaustive";
import exitAfterDefer from "./exit-after-defer";
import filePermissions from "./file-permissions";
import goprintffuncname from "./goprintffuncname";
import hardcodedSecret from "./hardcoded-secret";
import ineffassign from "./ineffassign";
import insecureTls from "./insecure-tls";
import integerOverflow from "./integer-overflow";
import invalidArgument from "./invalid-argument";
import loopControl from "./loop-control";
import lostUpdate from "./lost-update";
import marshalType from "./marshal-type";
import noUnsafe from "./no-unsafe";
import nolintlint from "./nolintlint";
import pointlessOperation from "./pointless-operation";
import suspiciousArgument from "./suspicious-argument";
import syncMisuse from "./sync-misuse";
import tagOptions from "./tag-options";
import tickerLeak from "./ticker-leak";
import timeEqual from "./time-equal";
import typedConstants from "./typed-constants";
import unresolvedCalls from "./unresolved-calls";
import unused from "./unused";
import unusedValue from "./unused-value";
import variableInput from "./variable-input";
import wastefulCall from "./wasteful-call";
import weakCrypto from "./weak-crypto";
import weakRandom from "./weak-random";

export const correctnessPack: Pack = {
  name: "correctness",
  isDefault: false,
  rules: [
    appendAssign,
    asasalint,
    bidichk,
    checkBeforeClose,
    constantCondition,
    decompressionLimit,
    deprecated,
    durationcheck,
    emptyBranch,
    errcheck,
    exhaustive,
    exitAfterDefer,
    filePermissions,
    goprintffuncname,
    hardcodedSecret,
    ineffassign,
    insecureTls,
    integerOverflow,
    invalidArgument,
    loopControl,
    lostUpdate,
    marshalType,
    noUnsafe,
    nolintlint,
    pointlessOperation,
    suspiciousArgument,
    syncMisuse,
    tagOptions,
    tickerLeak,
    timeEqual,
    typedConstants,
    unresolvedCalls,
    unused,
    unusedValue,
    variableInput,
    wastefulCall,
    weakCrypto,
    weakRandom,
  ],
};
