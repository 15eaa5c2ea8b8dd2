import type { Pack } from "@/rules/rule";
import boolOps from "./bool-ops";
import bracePlacement from "./brace-placement";
import canonicalMethod from "./canonical-method";
import constructorName from "./constructor-name";
import deferClose from "./defer-close";
import getterName from "./getter-name";
import gofmt from "./gofmt";
import importGroups from "./import-groups";
import interfaceName from "./interface-name";
import loopCapture from "./loop-capture";
import mixedCaps from "./mixed-caps";
import noDotImport from "./no-dot-import";
import noLibraryExit from "./no-library-exit";
import noNilFuncCompare from "./no-nil-func-compare";
import noSelfAssign from "./no-self-assign";
import noSemicolons from "./no-semicolons";
import noStutter from "./no-stutter";
import packageDir from "./package-dir";
import packageName from "./package-name";
import printfArgs from "./printf-args";
import setterName from "./setter-name";
import unreachableCode from "./unreachable-code";

export const effectiveGoPack: Pack = {
  name: "effective-go",
  isDefault: true,
  rules: [
    packageName,
    packageDir,
    noStutter,
    constructorName,
    getterName,
    setterName,
    interfaceName,
    canonicalMethod,
    mixedCaps,
    noDotImport,
    noSemicolons,
    bracePlacement,
    gofmt,
    importGroups,
    deferClose,
    noLibraryExit,
    noSelfAssign,
    noNilFuncCompare,
    printfArgs,
    loopCapture,
    unreachableCode,
    boolOps,
  ],
};
