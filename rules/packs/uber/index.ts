import type { Pack } from "@/rules/rule";
import channelSize from "./channel-size";
import checkedAssertion from "./checked-assertion";
import embeddedFirst from "./embedded-first";
import errorsAs from "./errors-as";
import errorsIs from "./errors-is";
import keyedFields from "./keyed-fields";
import loopConcat from "./loop-concat";
import noEmbeddedMutex from "./no-embedded-mutex";
import noInit from "./no-init";
import preferStrconv from "./prefer-strconv";
import testHelper from "./test-helper";
import useErrorsNew from "./use-errors-new";
import wrapErrors from "./wrap-errors";

export const uberPack: Pack = {
  name: "uber",
  isDefault: false,
  rules: [
    wrapErrors,
    errorsIs,
    errorsAs,
    useErrorsNew,
    checkedAssertion,
    noInit,
    noEmbeddedMutex,
    embeddedFirst,
    channelSize,
    keyedFields,
    preferStrconv,
    loopConcat,
    testHelper,
  ],
};
