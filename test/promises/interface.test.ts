// What programs were written against in each release must still be there, with the same types.

import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { createProgram } from "@/cli/program";
import { CATALOGUE } from "@/rules/catalogue";
import { PROJECT_ROOT } from "@/test/support/cli";
import { temporaryStore } from "@/test/support/database";
import { startServer } from "@/test/support/server";
import { describeCommands } from "./commands";
import { breaksBetween } from "./openapi-breaks";

const RELEASES = path.join(PROJECT_ROOT, "test/fixtures/releases");

let document;
beforeAll(async () => {
  const server = await startServer(["--no-worker"], await temporaryStore());
  document = await (await server.fetch("/api/v1/openapi.json")).json();
  await server.stop();
});

describe.each(readdirSync(RELEASES))("since release %s", (release) => {
  const released = (name) => JSON.parse(readFileSync(path.join(RELEASES, release, `${name}.json`), "utf8"));

  test("every command takes the arguments and flags that it took", () => {
    const commands = describeCommands(createProgram());
    for (const [name, { leastArguments, mostArguments, flags }] of Object.entries(released("commands"))) {
      expect(commands[name]?.leastArguments, name).toBeLessThanOrEqual(leastArguments);
      expect(commands[name].mostArguments, name).toBeGreaterThanOrEqual(mostArguments);
      for (const [flag, { choices, ...rest }] of Object.entries(flags)) {
        const kept = choices ? { ...rest, choices: expect.arrayContaining(choices) } : rest;
        expect(commands[name].flags[flag], `${name} ${flag}`).toMatchObject(kept);
      }
      const added = Object.entries(commands[name].flags).filter(([flag]) => !(flag in flags));
      expect(added.filter(([, { mandatory }]) => mandatory)).toEqual([]);
    }
  });

  test("every rule keeps its id and its pack, and the same rules are on by default", () => {
    const rules = released("rules");
    expect(Object.fromEntries(CATALOGUE)).toMatchObject(rules);
    expect([...CATALOGUE].filter(([id, { isDefault }]) => isDefault && !(id in rules))).toEqual([]);
  });

  test("no route, parameter or field is gone or has another type", () => {
    expect(breaksBetween(released("openapi"), document)).toEqual([]);
  });

  test.each([
    ["Finding.line is gone", ({ components }) => delete components.schemas.Finding.properties.line],
    [
      "Point.checked is string",
      ({ components }) => (components.schemas.Point.properties.checked.type = "string"),
    ],
    ["Commit.sha may be missing", ({ components }) => (components.schemas.Commit.required = [])],
    ["/api/v1/teams is gone", ({ paths }) => delete paths["/api/v1/teams"]],
    ["?range is gone", ({ paths }) => (paths["/api/v1/overview"].get.parameters = [])],
  ])("that check would see that %s", (problem, change) => {
    const changed = structuredClone(document);
    change(changed);
    const field = problem.replace(/^[A-Z]\w+/, "");
    expect(breaksBetween(released("openapi"), changed)).toContainEqual(expect.stringContaining(field));
  });
});
