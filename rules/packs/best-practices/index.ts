import type { Pack } from "@/rules/rule";
import cmdLayout from "./cmd-layout";
import docFile from "./doc-file";
import docForm from "./doc-form";
import earlyReturn from "./early-return";
import errorsFirst from "./errors-first";
import exportedDoc from "./exported-doc";
import fileLength from "./file-length";
import goGettable from "./go-gettable";
import goroutineLeak from "./goroutine-leak";
import goroutineStop from "./goroutine-stop";
import handlerAdapter from "./handler-adapter";
import hasLicense from "./has-license";
import importBoundary from "./import-boundary";
import importantFirst from "./important-first";
import maxNesting from "./max-nesting";
import narrowParameter from "./narrow-parameter";
import noRepetition from "./no-repetition";
import packageDoc from "./package-doc";
import shortNames from "./short-names";
import synchronousApi from "./synchronous-api";
import testsSeparate from "./tests-separate";
import typeSwitchBind from "./type-switch-bind";

export const bestPracticesPack: Pack = {
  name: "best-practices",
  isDefault: true,
  rules: [
    earlyReturn,
    errorsFirst,
    maxNesting,
    noRepetition,
    typeSwitchBind,
    handlerAdapter,
    importantFirst,
    hasLicense,
    exportedDoc,
    docForm,
    packageDoc,
    docFile,
    shortNames,
    fileLength,
    testsSeparate,
    goGettable,
    cmdLayout,
    narrowParameter,
    importBoundary,
    synchronousApi,
    goroutineStop,
    goroutineLeak,
  ],
};
