import type { Pack } from "@/rules/rule";
import detailsStruct from "./details-struct";
import directSupercall from "./direct-supercall";
import filePrivate from "./file-private";
import implementsComment from "./implements-comment";
import initializerName from "./initializer-name";
import interfacePrefix from "./interface-prefix";
import noEmbedFinal from "./no-embed-final";
import osThreadPrefix from "./os-thread-prefix";
import overridesComment from "./overrides-comment";
import privateFieldAccess from "./private-field-access";
import privateFieldName from "./private-field-name";
import uiPrefix from "./ui-prefix";
import useInitializer from "./use-initializer";

export const frenyardPack: Pack = {
  name: "frenyard",
  isDefault: false,
  rules: [
    initializerName,
    useInitializer,
    privateFieldName,
    privateFieldAccess,
    filePrivate,
    interfacePrefix,
    implementsComment,
    overridesComment,
    directSupercall,
    noEmbedFinal,
    detailsStruct,
    uiPrefix,
    osThreadPrefix,
  ],
};
