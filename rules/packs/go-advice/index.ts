import type { Pack } from "@/rules/rule";
import channelDirection from "./channel-direction";
import clientTimeout from "./client-timeout";
import deferUnlock from "./defer-unlock";
import linterConfigured from "./linter-configured";
import localTypes from "./local-types";
import noArrayRange from "./no-array-range";
import noGlobalState from "./no-global-state";
import noIoUnderLock from "./no-io-under-lock";
import rawRegexp from "./raw-regexp";
import rawString from "./raw-string";
import senderCloses from "./sender-closes";
import serverTimeouts from "./server-timeouts";
import syncOnce from "./sync-once";
import tableTests from "./table-tests";
import testBuildTags from "./test-build-tags";
import typedJson from "./typed-json";
import unorderedTests from "./unordered-tests";

export const goAdvicePack: Pack = {
  name: "go-advice",
  isDefault: true,
  rules: [
    rawString,
    rawRegexp,
    localTypes,
    deferUnlock,
    noIoUnderLock,
    serverTimeouts,
    clientTimeout,
    channelDirection,
    senderCloses,
    syncOnce,
    noArrayRange,
    noGlobalState,
    typedJson,
    tableTests,
    unorderedTests,
    testBuildTags,
    linterConfigured,
  ],
};
