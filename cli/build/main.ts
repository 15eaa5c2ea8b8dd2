// Builds the parts named as arguments, or all of them: `npm run build -- cli`.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { bundleCli } from "./bundle";

function buildWeb(): void {
  const next = createRequire(import.meta.url).resolve("next/dist/bin/next");
  // A Turbopack build answers 500 once it is packed and installed elsewhere.
  execFileSync(process.execPath, [next, "build", "--webpack"], {
    stdio: ["ignore", process.stderr, process.stderr],
    env: { ...process.env, NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" },
  });
}

const asked = process.argv.slice(2);
execFileSync("npm", ["run", "--silent", "--if-present", "generate"], { stdio: "inherit" });
if (asked.length === 0 || asked.includes("cli")) await bundleCli();
if (asked.length === 0 || asked.includes("web")) buildWeb();
