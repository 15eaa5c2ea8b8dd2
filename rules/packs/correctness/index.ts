import type { Pack } from "@/rules/rule";
import errcheck from "./errcheck";

export const correctnessPack: Pack = {
  name: "correctness",
  isDefault: false,
  rules: [errcheck],
};
