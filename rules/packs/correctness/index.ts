import type { Pack } from "@/rules/rule";
import appendAssign from "./append-assign";
import errcheck from "./errcheck";
import exitAfterDefer from "./exit-after-defer";
import ineffassign from "./ineffassign";
import timeEqual from "./time-equal";
import unused from "./unused";

export const correctnessPack: Pack = {
  name: "correctness",
  isDefault: false,
  rules: [appendAssign, errcheck, exitAfterDefer, ineffassign, timeEqual, unused],
};
