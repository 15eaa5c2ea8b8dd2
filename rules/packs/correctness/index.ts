import type { Pack } from "@/rules/rule";
import appendAssign from "./append-assign";
import asasalint from "./asasalint";
import atomicAssign from "./atomic-assign";
import bidichk from "./bidichk";
import bodyclose from "./bodyclose";
import buildTags from "./build-tags";
import checkBeforeDefer from "./check-before-defer";
import constantCondition from "./constant-condition";
import copiedLock from "./copied-lock";
import debugDirective from "./debug-directive";
import decompressionLimit from "./decompression-limit";
import deferredSince from "./deferred-since";
import deprecated from "./deprecated";
import durationcheck from "./durationcheck";
import emptyAppend from "./empty-append";
import emptyBranch from "./empty-branch";
import errcheck from "./errcheck";
import errorsAsTarget from "./errors-as-target";
import exhaustive from "./exhaustive";
import exitAfterDefer from "./exit-after-defer";
import failedAssertion from "./failed-assertion";
import filePermissions from "./file-permissions";
import goprintffuncname from "./goprintffuncname";
import hardcodedSecret from "./hardcoded-secret";
import hostPort from "./host-port";
import impossibleAssertion from "./impossible-assertion";
import ineffassign from "./ineffassign";
import inlineMarked from "./inline-marked";
import insecureTls from "./insecure-tls";
import intToString from "./int-to-string";
import integerOverflow from "./integer-overflow";
import invalidArgument from "./invalid-argument";
import libraryVersion from "./library-version";
import loopControl from "./loop-control";
import lostCancel from "./lost-cancel";
import lostUpdate from "./lost-update";
import makezero from "./makezero";
import marshalType from "./marshal-type";
import nilMap from "./nil-map";
import nilerr from "./nilerr";
import noUnsafe from "./no-unsafe";
import nolintlint from "./nolintlint";
import oversizedShift from "./oversized-shift";
import pointlessOperation from "./pointless-operation";
import signalBuffer from "./signal-buffer";
import slogPairs from "./slog-pairs";
import spacedDirective from "./spaced-directive";
import structTags from "./struct-tags";
import suspiciousArgument from "./suspicious-argument";
import syncMisuse from "./sync-misuse";
import tagOptions from "./tag-options";
import testGoroutine from "./test-goroutine";
import testMainExit from "./test-main-exit";
import testSignatures from "./test-signatures";
import tickerLeak from "./ticker-leak";
import timeEqual from "./time-equal";
import timeLayout from "./time-layout";
import typedConstants from "./typed-constants";
import unmarshalPointer from "./unmarshal-pointer";
import unresolvedCalls from "./unresolved-calls";
import unsafePointer from "./unsafe-pointer";
import unused from "./unused";
import unusedResult from "./unused-result";
import unusedValue from "./unused-value";
import variableInput from "./variable-input";
import waitgroupAdd from "./waitgroup-add";
import wastedassign from "./wastedassign";
import wastefulCall from "./wasteful-call";
import weakCrypto from "./weak-crypto";
import weakRandom from "./weak-random";

export const correctnessPack: Pack = {
  name: "correctness",
  isDefault: false,
  rules: [
    appendAssign,
    asasalint,
    atomicAssign,
    bidichk,
    bodyclose,
    buildTags,
    checkBeforeDefer,
    constantCondition,
    copiedLock,
    debugDirective,
    decompressionLimit,
    deferredSince,
    deprecated,
    durationcheck,
    emptyAppend,
    emptyBranch,
    errcheck,
    errorsAsTarget,
    exhaustive,
    exitAfterDefer,
    failedAssertion,
    filePermissions,
    goprintffuncname,
    hardcodedSecret,
    hostPort,
    impossibleAssertion,
    ineffassign,
    inlineMarked,
    insecureTls,
    intToString,
    integerOverflow,
    invalidArgument,
    libraryVersion,
    loopControl,
    lostCancel,
    lostUpdate,
    makezero,
    marshalType,
    nilMap,
    nilerr,
    noUnsafe,
    nolintlint,
    oversizedShift,
    pointlessOperation,
    signalBuffer,
    slogPairs,
    spacedDirective,
    structTags,
    suspiciousArgument,
    syncMisuse,
    tagOptions,
    testGoroutine,
    testMainExit,
    testSignatures,
    tickerLeak,
    timeEqual,
    timeLayout,
    typedConstants,
    unmarshalPointer,
    unresolvedCalls,
    unsafePointer,
    unused,
    unusedResult,
    unusedValue,
    variableInput,
    waitgroupAdd,
    wastedassign,
    wastefulCall,
    weakCrypto,
    weakRandom,
  ],
};
