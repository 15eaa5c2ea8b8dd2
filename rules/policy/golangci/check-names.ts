/** The checks of the linters that have many, as golangci-lint 2.12 has them. */
import { names } from "./linters";

export const REVIVE_DEFAULT =
  names(`blank-imports context-as-argument context-keys-type dot-imports empty-block error-naming
  error-return error-strings errorf exported increment-decrement indent-error-flow
  package-comments range receiver-naming redefines-builtin-id superfluous-else time-naming
  unexported-return unreachable-code unused-parameter var-declaration var-naming`);

export const REVIVE_OTHERS =
  names(`add-constant argument-limit atomic banned-characters bare-return bool-literal-in-expr call-to-gc
  cognitive-complexity comment-spacings comments-density confusing-naming confusing-results
  constant-logical-expr cyclomatic datarace deep-exit defer duplicated-imports early-return
  empty-lines enforce-map-style enforce-repeated-arg-type-style enforce-slice-style
  enforce-switch-style epoch-naming file-header file-length-limit filename-format flag-parameter
  forbidden-call-in-wg-go function-length function-result-limit get-return identical-branches
  identical-ifelseif-branches identical-ifelseif-conditions identical-switch-branches
  identical-switch-conditions if-return import-alias-naming import-shadowing imports-blocklist
  inefficient-map-lookup line-length-limit max-control-nesting max-public-structs
  modifies-parameter modifies-value-receiver nested-structs optimize-operands-order package-naming
  package-directory-mismatch range-val-address range-val-in-closure redundant-build-tag
  redundant-import-alias redundant-test-main-exit string-format string-of-int struct-tag time-date
  time-equal unchecked-type-assertion unconditional-recursion unexported-naming unhandled-error
  unnecessary-format unnecessary-if unnecessary-stmt unsecure-url-scheme unused-receiver use-any
  use-errors-new use-fmt-print use-slices-sort use-waitgroup-go useless-break useless-fallthrough
  waitgroup-by-value`);

export const STATICCHECK =
  names(`SA1000 SA1001 SA1002 SA1003 SA1004 SA1005 SA1006 SA1007 SA1008 SA1010 SA1011 SA1012 SA1013
  SA1014 SA1015 SA1016 SA1017 SA1018 SA1019 SA1020 SA1021 SA1023 SA1024 SA1025 SA1026 SA1027
  SA1028 SA1029 SA1030 SA1031 SA1032 SA2000 SA2001 SA2002 SA2003 SA3000 SA3001 SA4000 SA4001
  SA4003 SA4004 SA4005 SA4006 SA4008 SA4009 SA4010 SA4011 SA4012 SA4013 SA4014 SA4015 SA4016
  SA4017 SA4018 SA4019 SA4020 SA4021 SA4022 SA4023 SA4024 SA4025 SA4026 SA4027 SA4028 SA4029
  SA4030 SA4031 SA4032 SA5000 SA5001 SA5002 SA5003 SA5004 SA5005 SA5007 SA5008 SA5009 SA5010
  SA5011 SA5012 SA6000 SA6001 SA6002 SA6003 SA6005 SA6006 SA9001 SA9002 SA9003 SA9004 SA9005
  SA9006 SA9007 SA9008 SA9009 ST1000 ST1001 ST1003 ST1005 ST1006 ST1008 ST1011 ST1012 ST1013
  ST1015 ST1016 ST1017 ST1018 ST1019 ST1020 ST1021 ST1022 ST1023 S1000 S1001 S1002 S1003 S1004
  S1005 S1006 S1007 S1008 S1009 S1010 S1011 S1012 S1016 S1017 S1018 S1019 S1020 S1021 S1023 S1024
  S1025 S1028 S1029 S1030 S1031 S1032 S1033 S1034 S1035 S1036 S1037 S1038 S1039 S1040 QF1001
  QF1002 QF1003 QF1004 QF1005 QF1006 QF1007 QF1008 QF1009 QF1010 QF1011 QF1012`);

export const STATICCHECK_OPT_IN = names("ST1000 ST1003 ST1016 ST1020 ST1021 ST1022");

export const GOVET_DEFAULT =
  names(`appends asmdecl assign atomic bools buildtag cgocall composites copylocks defers directive
  errorsas framepointer hostport httpresponse ifaceassert inline loopclosure lostcancel nilfunc
  printf shift sigchanyzer slog stdmethods stdversion stringintconv structtag testinggoroutine
  tests timeformat unmarshal unreachable unsafeptr unusedresult waitgroup`);

export const GOVET_OTHERS =
  names(`atomicalign deepequalerrors fieldalignment findcall httpmux nilness reflectvaluecompare shadow
  sortslice unusedwrite`);

export const GOSEC =
  names(`G101 G102 G103 G104 G106 G107 G108 G109 G110 G111 G112 G113 G114 G115 G116 G117 G118 G119 G120
  G121 G122 G123 G124 G201 G202 G203 G204 G301 G302 G303 G304 G305 G306 G307 G401 G402 G403 G404
  G405 G406 G408 G501 G502 G503 G504 G505 G506 G507 G601 G602 G701 G702 G703 G704 G705 G706 G707
  G708 G709 G710`);

export const MODERNIZE =
  names(`any atomictypes fmtappendf forvar mapsloop minmax newexpr omitzero plusbuild rangeint reflecttypefor
  slicesbackward slicescontains slicessort stditerators stringscut stringscutprefix stringsseq stringsbuilder
  testingcontext unsafefuncs waitgroupgo`);

export const TESTIFYLINT_DEFAULT =
  names(`blank-import bool-compare compares contains empty encoded-compare equal-values error-is-as error-nil
  expected-actual float-compare formatter go-require len negative-positive nil-compare regexp
  require-error suite-broken-parallel suite-dont-use-pkg suite-extra-assert-call suite-method-signature
  suite-subtest-run useless-assert`);

export const GOCRITIC_TAGS = new Map(
  Object.entries({
    diagnostic: names(`appendAssign argOrder badCall badCond badLock badRegexp badSorting badSyncOnceFunc
  builtinShadowDecl caseOrder codegenComment commentedOutCode deferInLoop deprecatedComment dupArg
  dupBranchBody dupCase dupOption dupSubExpr dynamicFmtString emptyDecl evalOrder exitAfterDefer
  externalErrorReassign filepathJoin flagDeref flagName mapKey nilValReturn offBy1 rangeAppendAll
  regexpPattern returnAfterHttpError sloppyLen sloppyReassign sloppyTypeAssert sortSlice
  sprintfQuotedString sqlQuery syncMapLoadAndDelete truncateCmp uncheckedInlineErr
  unnecessaryDefer weakCond`),
    experimental:
      names(`badLock badRegexp badSorting badSyncOnceFunc boolExprSimplify builtinShadowDecl commentedOutCode
  commentedOutImport deferInLoop deferUnlambda docStub dupImport dupOption dynamicFmtString
  emptyDecl emptyFallthrough emptyStringTest equalFold evalOrder exposedSyncMutex
  externalErrorReassign filepathJoin hexLiteral httpNoBody initClause methodExprCall nestingReduce
  nilValReturn octalLiteral preferDecodeRune preferFilepathJoin preferFprint preferStringWriter
  preferWriteByte ptrToRefParam rangeAppendAll redundantSprint regexpPattern regexpSimplify
  returnAfterHttpError ruleguard sliceClear sloppyReassign sortSlice sprintfQuotedString sqlQuery
  stringConcatSimplify stringsCompare syncMapLoadAndDelete timeExprSimplify
  todoCommentWithoutDetail tooManyResultsChecker truncateCmp typeAssertChain typeDefFirst
  uncheckedInlineErr unlabelStmt unnamedResult unnecessaryBlock unnecessaryDefer weakCond
  whyNoLint yodaStyleExpr`),
    opinionated: names(`builtinShadow importShadow initClause nestingReduce octalLiteral paramTypeCombine
  preferWriteByte ptrToRefParam regexpSimplify todoCommentWithoutDetail tooManyResultsChecker
  typeUnparen unnamedResult unnecessaryBlock`),
    performance:
      names(`appendCombine equalFold hugeParam indexAlloc preferDecodeRune preferFprint preferStringWriter
  preferWriteByte rangeExprCopy rangeValCopy sliceClear stringXbytes zeroByteRepeat`),
    style: names(`assignOp boolExprSimplify builtinShadow captLocal commentFormatting commentedOutImport
  defaultCaseOrder deferUnlambda docStub dupImport elseif emptyFallthrough emptyStringTest
  exposedSyncMutex hexLiteral httpNoBody ifElseChain importShadow initClause methodExprCall
  nestingReduce newDeref octalLiteral paramTypeCombine preferFilepathJoin ptrToRefParam
  redundantSprint regexpMust regexpSimplify ruleguard singleCaseSwitch stringConcatSimplify
  stringsCompare switchTrue timeExprSimplify todoCommentWithoutDetail tooManyResultsChecker
  typeAssertChain typeDefFirst typeSwitchVar typeUnparen underef unlabelStmt unlambda
  unnamedResult unnecessaryBlock unslice valSwap whyNoLint wrapperFunc yodaStyleExpr`),
  }),
);

/** The checks of revive, govet, gosec and gocritic that golangci-lint 1.64 does not have. */
export const NEW_CHECKS =
  names(`enforce-switch-style epoch-naming forbidden-call-in-wg-go identical-ifelseif-branches
  identical-ifelseif-conditions identical-switch-branches identical-switch-conditions
  inefficient-map-lookup package-naming package-directory-mismatch time-date unnecessary-format
  unnecessary-if unsecure-url-scheme use-fmt-print use-slices-sort use-waitgroup-go useless-fallthrough
  hostport httpmux inline G116 G117 G118 G119 G120 G121 G122 G123 G124 G408 G701 G702 G703 G704 G705
  G706 G707 G708 G709 G710 dupOption zeroByteRepeat`);
