/** `npm run fixture` stores a small database as this release writes it. Every later release must open it. */
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import Sqlite from "better-sqlite3";
import manifest from "@/package.json";
import { sqliteLocation } from "@/prisma/store/location";
import { importHistory } from "./sample-history";

const root = path.resolve(import.meta.dirname, "../..");
const target = path.join(root, "test/fixtures/databases", manifest.version);
if (existsSync(target)) throw new Error(`Release ${manifest.version} is stored already: raise the version.`);
const data = mkdtempSync(path.join(tmpdir(), "idiometer-fixture-"));
const env = { PATH: process.env.PATH, IDIOMETER_DATA: data };
const cli = (...args: string[]) =>
  execFileSync(process.execPath, [path.join(root, "dist/main.js"), ...args], { env });

try {
  cli("add", importHistory(path.join(data, "sample")), "--team", "core", "--every", "1h");
  cli("sync");
  cli("subscribe", "reader@example.com", "--team", "core");
  mkdirSync(target);
  writeFileSync(path.join(target, "export.json"), cli("export", "sample"));
  new Sqlite(sqliteLocation(data).path)
    // No path of this machine stays in it, and few rule docs, which would be most of its size.
    .exec("UPDATE Repository SET url = 'https://git.invalid/acme/sample'")
    .exec("DELETE FROM RuleDoc WHERE id <> 'mixed-caps'")
    .exec("PRAGMA journal_mode = DELETE; PRAGMA page_size = 512; VACUUM")
    .close();
  copyFileSync(sqliteLocation(data).path, sqliteLocation(target).path);
} finally {
  rmSync(data, { recursive: true, force: true });
}
