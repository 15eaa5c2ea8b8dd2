import type { Pack } from "@/rules/rule";
import cutPrefix from "./cut-prefix";
import goBuild from "./go-build";
import minMax from "./min-max";
import noIoutil from "./no-ioutil";
import noLoopCopy from "./no-loop-copy";
import rangeInt from "./range-int";
import slicesContains from "./slices-contains";
import slicesSort from "./slices-sort";
import standardConstants from "./standard-constants";
import stringsCut from "./strings-cut";
import testChdir from "./test-chdir";
import testContext from "./test-context";
import testSetenv from "./test-setenv";
import testTempDir from "./test-temp-dir";
import useAny from "./use-any";
import waitgroupGo from "./waitgroup-go";

export const modernGoPack: Pack = {
  name: "modern-go",
  isDefault: false,
  rules: [
    useAny,
    rangeInt,
    noLoopCopy,
    minMax,
    slicesContains,
    slicesSort,
    stringsCut,
    cutPrefix,
    noIoutil,
    goBuild,
    waitgroupGo,
    testContext,
    testTempDir,
    testSetenv,
    testChdir,
    standardConstants,
  ],
};
