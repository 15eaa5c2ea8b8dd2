import type { Pack } from "@/rules/rule";
import blankImport from "./blank-import";
import commentCapital from "./comment-capital";
import commentPeriod from "./comment-period";
import contextFirst from "./context-first";
import contextKey from "./context-key";
import defaultCaseOrder from "./default-case-order";
import duplicateImport from "./duplicate-import";
import durationName from "./duration-name";
import emptyBlock from "./empty-block";
import errorLast from "./error-last";
import errorStrings from "./error-strings";
import errorTypeName from "./error-type-name";
import errorVarName from "./error-var-name";
import guardClause from "./guard-clause";
import ifReturn from "./if-return";
import increment from "./increment";
import inferredType from "./inferred-type";
import initialisms from "./initialisms";
import invisibleCharacters from "./invisible-characters";
import nakedReturn from "./naked-return";
import needlessStatement from "./needless-statement";
import nilSlice from "./nil-slice";
import noBuiltinShadow from "./no-builtin-shadow";
import noContextField from "./no-context-field";
import noPanic from "./no-panic";
import noYoda from "./no-yoda";
import rangeBlank from "./range-blank";
import receiverName from "./receiver-name";
import sameReceiver from "./same-receiver";
import superfluousElse from "./superfluous-else";
import unexportedReturn from "./unexported-return";
import unusedParameter from "./unused-parameter";
import unusedReceiver from "./unused-receiver";
import useErrorf from "./use-errorf";
import zeroValue from "./zero-value";

export const codeReviewPack: Pack = {
  name: "code-review",
  isDefault: false,
  rules: [
    initialisms,
    receiverName,
    sameReceiver,
    noBuiltinShadow,
    durationName,
    errorStrings,
    errorVarName,
    errorTypeName,
    errorLast,
    useErrorf,
    noPanic,
    contextFirst,
    noContextField,
    contextKey,
    nakedReturn,
    unexportedReturn,
    unusedParameter,
    unusedReceiver,
    blankImport,
    duplicateImport,
    nilSlice,
    zeroValue,
    inferredType,
    noYoda,
    increment,
    rangeBlank,
    emptyBlock,
    superfluousElse,
    guardClause,
    ifReturn,
    needlessStatement,
    defaultCaseOrder,
    invisibleCharacters,
    commentPeriod,
    commentCapital,
  ],
};
