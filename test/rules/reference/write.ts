import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DOCS, referencePages } from "./page";

mkdirSync(join(DOCS, "rules"), { recursive: true });
for (const { path, text } of await referencePages()) writeFileSync(join(DOCS, path), text);
