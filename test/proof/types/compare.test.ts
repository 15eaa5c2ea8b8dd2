import { execFileSync } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { findProgram, isMissing } from "@/test/support/programs";
import { temporaryFolder } from "@/test/support/temporary";
import { compareTypes } from "./compare";

describe.skipIf(isMissing("Go", findProgram(["go"])))("against go/types", () => {
  test("every expression of the fixture has the right type, and every call resolves", async () => {
    const { wrong, unresolved, calls } = await compareTypes(
      join(import.meta.dirname, "../../fixtures/types"),
      temporaryFolder(),
    );
    expect({ wrong, unresolved }).toEqual({ wrong: [], unresolved: [] });
    expect(calls).toBeGreaterThan(50);
  });

  test("on packages of the standard library, 99.9% of the types are right and 95% of the calls resolve", async () => {
    const root = temporaryFolder();
    const goRoot = execFileSync("go", ["env", "GOROOT"], { encoding: "utf8" }).trim();
    for (const name of ["slices", "text/template/parse", "container", "database/sql/driver"])
      cpSync(join(goRoot, "src", name), join(root, name), { recursive: true });
    writeFileSync(join(root, "go.mod"), "module example.com/copy\n");
    const { given, wrong, calls, resolvedCalls } = await compareTypes(root, temporaryFolder());
    expect(given).toBeGreaterThan(20_000);
    expect(wrong.length / given, wrong.join("\n")).toBeLessThan(0.001);
    expect(resolvedCalls / calls).toBeGreaterThan(0.95);
  });
});
