import type { Pack } from "../rule";

export const bestPracticesPack: Pack = { name: "best-practices", isDefault: true, rules: [] };
