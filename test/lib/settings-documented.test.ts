import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { PROJECT_ROOT } from "@/test/support/cli";

const SETTING = /\b(?:IDIOMETER_[A-Z_]*[A-Z]|DATABASE_URL|SMTP_URL)\b/g;
/** Set by `npm run dev`, not by users. */
const INTERNAL = ["IDIOMETER_DEV"];

const read = (...parts: string[]) => readFileSync(path.join(PROJECT_ROOT, ...parts), "utf8");

it("the table of settings lists exactly those that the source names", () => {
  const named = ["app", "checker", "cli", "lib", "prisma/store", "reports", "worker"].flatMap((folder) =>
    readdirSync(path.join(PROJECT_ROOT, folder), { recursive: true, encoding: "utf8" })
      .filter((file) => /\.tsx?$/.test(file))
      .flatMap((file) => read(folder, file).match(SETTING) ?? []),
  );
  const documented = [...read("docs/operating.md").matchAll(/^\| `([A-Z_]+)`/gm)].map(([, name]) => name);
  expect([...new Set(named)].sort()).toEqual([...documented, ...INTERNAL].sort());
});
