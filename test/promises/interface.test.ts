// A program that follows a release's user docs keeps working. Break a name that they show only where users
// gain, with the upgrade step in CHANGELOG.md. Everything else changes freely.

import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { openApiDocument } from "@/app/api/_lib/openapi";
import { ROUTES } from "@/app/api/_lib/routes";
import { GET } from "@/app/api/v1/openapi.json/route";
import { createProgram } from "@/cli/program";
import { CATALOGUE } from "@/rules/catalogue";
import { PROJECT_ROOT } from "@/test/support/cli";
import { commandBreaks, ruleBreaks, withoutUpgradeStep } from "./breaks";
import { describeCommands } from "./commands";
import { apiBreaks } from "./openapi-breaks";

const RELEASES = path.join(PROJECT_ROOT, "test/fixtures/releases");
const CHANGELOG = readFileSync(path.join(PROJECT_ROOT, "CHANGELOG.md"), "utf8");

const released = (release) =>
  Object.fromEntries(
    ["commands", "rules", "openapi"].map((part) => [
      part,
      JSON.parse(readFileSync(path.join(RELEASES, release, `${part}.json`), "utf8")),
    ]),
  );

const breaksBetween = (old, now) => [
  ...commandBreaks(old.commands, now.commands),
  ...ruleBreaks(old.rules, now.rules),
  ...apiBreaks(old.openapi, now.openapi),
];

test.each(readdirSync(RELEASES))("every break since release %s has its upgrade step", (release) => {
  const today = {
    commands: describeCommands(createProgram()),
    rules: Object.fromEntries(CATALOGUE),
    openapi: openApiDocument({ ...ROUTES, "/api/v1/openapi.json": { GET } }),
  };
  expect(withoutUpgradeStep(breaksBetween(released(release), today), CHANGELOG, release)).toEqual([]);
});

describe("that check", () => {
  const schemas = ({ openapi }) => openapi.components.schemas;

  test.each([
    [".line is gone", "line", (now) => delete schemas(now).Finding.properties.line],
    [".checked is string", "Point.checked", (now) => (schemas(now).Point.properties.checked.type = "string")],
    [".sha may be missing", "sha", (now) => schemas(now).Commit.required.shift()],
    ["{team} is gone", "/teams/TEAM", (now) => delete now.openapi.paths["/api/v1/teams/{team}"]],
    ["?range is gone", "range", (now) => now.openapi.paths["/api/v1/overview"].get.parameters.shift()],
    ["export is gone", "idiometer export", (now) => delete now.commands.export],
    ["--by lacks", "export --by", (now) => now.commands.export.flags["--by"].choices.pop()],
    ["--new is now required", "--new", (now) => (now.commands.check.flags["--new"] = { mandatory: true })],
    ["gofmt is gone", "gofmt", (now) => delete now.rules.gofmt],
    ["fresh changed", "fresh", (now) => (now.rules.fresh = { pack: "uber", isDefault: true })],
  ])("fails on %j until a later release's upgrade steps name %j", (problem, name, change) => {
    const now = released("0.2.0");
    change(now);
    const unexplained = (changelog) =>
      withoutUpgradeStep(breaksBetween(released("0.2.0"), now), changelog, "0.2.0");
    const step = `\n\n- Stop using \`${name}\`.\n`;
    const elsewhere = `## 0.3.0\n\n### New${step}\n## 0.2.0\n\n### Upgrading${step}`;
    expect(unexplained(elsewhere)).toContainEqual(expect.stringContaining(problem));
    expect(unexplained(`## 0.3.0\n\n### Upgrading${step}\n## 0.2.0\n`)).toEqual([]);
  });
});
