import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { run } from "@/test/proof/programs";
import type { Snapshot } from "@/test/proof/snapshot";
import type { Linter, PeerResult } from "./linters";

/** A peer's findings. They take minutes, and change only with its version and settings. */
export function peerResult(name: string, linter: Linter, snapshot: Snapshot, cache: string): PeerResult {
  const [program, ...args] = linter.version;
  const key = createHash("sha256").update(JSON.stringify([run(program, args), linter.settings]));
  const file = join(cache, "peers", `${snapshot.name}.${name}.${key.digest("hex").slice(0, 8)}.json`);
  if (existsSync(file)) return JSON.parse(readFileSync(file, "utf8"));
  console.error(`Running ${name} on ${snapshot.name}`);
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "idiometer-peer-")));
  try {
    const result = linter.run(snapshot, scratch);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, JSON.stringify(result));
    return result;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
