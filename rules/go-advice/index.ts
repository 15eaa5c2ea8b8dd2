import type { Pack } from "../rule";

export const goAdvicePack: Pack = { name: "go-advice", isDefault: true, rules: [] };
