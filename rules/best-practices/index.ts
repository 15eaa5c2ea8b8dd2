import type { Pack } from "../rule";
import docForm from "./doc-form";
import earlyReturn from "./early-return";
import exportedDoc from "./exported-doc";
import packageDoc from "./package-doc";

export const bestPracticesPack: Pack = {
  name: "best-practices",
  isDefault: true,
  rules: [earlyReturn, exportedDoc, docForm, packageDoc],
};
