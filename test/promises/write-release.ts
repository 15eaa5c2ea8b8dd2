/** `npm run fixture` stores what programs can be written against in this release. Later ones are tested against it. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { createProgram } from "@/cli/program";
import manifest from "@/package.json";
import { CATALOGUE } from "@/rules/catalogue";
import { serving } from "@/test/bench/serving";
import { PROJECT_ROOT } from "@/test/support/cli";
import { describeCommands } from "./commands";

const target = path.join(PROJECT_ROOT, "test/fixtures/releases", manifest.version);
const data = mkdtempSync(path.join(tmpdir(), "idiometer-release-"));

try {
  await serving({ data }, ["--no-worker"], async (_time, _pid, url) => {
    const parts = {
      commands: describeCommands(createProgram()),
      rules: Object.fromEntries([...CATALOGUE].map(([id, { pack, isDefault }]) => [id, { pack, isDefault }])),
      openapi: await (await fetch(`${url}/api/v1/openapi.json`)).json(),
    };
    // It fails on a release that is stored already.
    mkdirSync(target);
    for (const [name, part] of Object.entries(parts))
      writeFileSync(path.join(target, `${name}.json`), JSON.stringify(part));
  });
} finally {
  rmSync(data, { recursive: true, force: true });
}
