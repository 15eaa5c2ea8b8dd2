import type { Pack } from "../rule";
import deferUnlock from "./defer-unlock";
import noGlobalState from "./no-global-state";

export const goAdvicePack: Pack = { name: "go-advice", isDefault: true, rules: [deferUnlock, noGlobalState] };
