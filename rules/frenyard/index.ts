import type { Pack } from "../rule";

export const frenyardPack: Pack = { name: "frenyard", isDefault: false, rules: [] };
