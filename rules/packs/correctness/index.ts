import type { Pack } from "@/rules/rule";
import appendAssign from "./append-assign";
import asasalint from "./asasalint";
import bidichk from "./bidichk";
import decompressionLimit from "./decompression-limit";
import durationcheck from "./durationcheck";
import errcheck from "./errcheck";
import exhaustive from "./exhaustive";
import exitAfterDefer from "./exit-after-defer";
import filePermissions from "./file-permissions";
import goprintffuncname from "./goprintffuncname";
import hardcodedSecret from "./hardcoded-secret";
import ineffassign from "./ineffassign";
import insecureTls from "./insecure-tls";
import integerOverflow from "./integer-overflow";
import noUnsafe from "./no-unsafe";
import nolintlint from "./nolintlint";
import timeEqual from "./time-equal";
import unresolvedCalls from "./unresolved-calls";
import unused from "./unused";
import variableInput from "./variable-input";
import weakCrypto from "./weak-crypto";
import weakRandom from "./weak-random";

export const correctnessPack: Pack = {
  name: "correctness",
  isDefault: false,
  rules: [
    appendAssign,
    asasalint,
    bidichk,
    decompressionLimit,
    durationcheck,
    errcheck,
    exhaustive,
    exitAfterDefer,
    filePermissions,
    goprintffuncname,
    hardcodedSecret,
    ineffassign,
    insecureTls,
    integerOverflow,
    noUnsafe,
    nolintlint,
    timeEqual,
    unresolvedCalls,
    unused,
    variableInput,
    weakCrypto,
    weakRandom,
  ],
};
