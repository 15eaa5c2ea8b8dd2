import type { Pack } from "@/rules/rule";
import errcheck from "./errcheck";
import ineffassign from "./ineffassign";
import unused from "./unused";

export const correctnessPack: Pack = {
  name: "correctness",
  isDefault: false,
  rules: [errcheck, ineffassign, unused],
};
