import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { changedFolders, withBlobIds } from "@/checker/check/trees";
import { policyOf, treeOf } from "@/test/support/sources";
import { OLD, WITH_NEW } from "./support";

const crlf = (text) => text.replaceAll("\n", "\r\n");

test.each(["sha1", "sha256"])("a checkout's CRLF line ends change no package, with %s", async (algorithm) => {
  const stored = { "same/a.go": OLD, "stored/a.go": crlf(OLD), "edited/a.go": OLD };
  const blobOf = (path) =>
    stored[path] &&
    createHash(algorithm).update(`blob ${stored[path].length}\0${stored[path]}`).digest("hex");
  const base = { ...treeOf(stored), blobOf };
  const onDisk = treeOf({
    ...stored,
    "same/a.go": crlf(OLD),
    "edited/a.go": crlf(WITH_NEW),
    "new/a.go": crlf(OLD),
  });
  const head = await withBlobIds(onDisk, base, policyOf("mixed-caps"));
  expect(["same", "stored", "edited", "new"].filter(await changedFolders(base, head))).toEqual([
    "edited",
    "new",
  ]);
});
