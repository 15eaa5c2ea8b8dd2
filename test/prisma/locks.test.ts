import { once } from "node:events";
import { connect, createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { openLocks } from "@/prisma/store/locks";
import { advisoryLocks } from "@/prisma/store/postgresql/locks";
import {
  describeOnBothDatabases,
  emptyPostgresUrl,
  lacksPostgres,
  temporaryDatabase,
} from "@/test/support/database";

describeOnBothDatabases("locks", (dialect) => {
  test("a repository has one holder at a time", async () => {
    const db = await temporaryDatabase(dialect);
    const [mine, theirs] = [await openLocks(db), await openLocks(db)];
    const lock = await mine.tryLock(1);
    expect([await mine.tryLock(1), await theirs.tryLock(1)]).toEqual([null, null]);
    expect(await mine.held()).toEqual([1]);
    expect(await theirs.tryLock(2)).not.toBeNull();
    await lock.release();
    expect(await theirs.tryLock(1)).not.toBeNull();
    await theirs.close();
    await expect.poll(() => mine.tryLock(2)).not.toBeNull();
    await mine.close();
  });
});

test.skipIf(lacksPostgres())("the lock of a machine that falls silent passes on, and it knows", async () => {
  const url = new URL(await emptyPostgresUrl());
  const sockets = [];
  const cable = createServer((near) => {
    const far = connect(Number(url.port), url.hostname);
    sockets.push(near, far);
    near.pipe(far).pipe(near);
  });
  await once(cable.listen(0, "127.0.0.1"), "listening");
  const silent = advisoryLocks(
    Object.assign(new URL(url), { host: `127.0.0.1:${cable.address().port}` }).href,
    3000,
  );
  const other = advisoryLocks(url.href);
  onTestFinished(async () => {
    for (const socket of sockets) socket.destroy();
    cable.close();
    await other.close();
  });

  const lock = await silent.tryLock(1);
  expect(await other.tryLock(1)).toBeNull();
  // Neither end sees the connection close, as when a machine loses power.
  for (const socket of sockets)
    socket
      .unpipe()
      .on("error", () => undefined)
      .resume();
  await expect.poll(() => other.tryLock(1)).not.toBeNull();
  await expect.poll(() => lock.lost.aborted).toBe(true);
});
