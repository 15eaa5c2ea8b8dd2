import type { Pack } from "../rule";

export const effectiveGoPack: Pack = { name: "effective-go", isDefault: true, rules: [] };
