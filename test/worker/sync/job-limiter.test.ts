import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { limitScoring } from "@/worker/sync/job-limiter";

test("one scoring that outlasts its turn runs on beside the others, and a second waits for it", async () => {
  const scoring = limitScoring(5);
  const ends: (() => void)[] = [];
  for (let job = 0; job < 3; job++) void scoring(() => new Promise<void>((end) => ends.push(end)));
  await expect.poll(() => ends.length).toBe(2);
  await sleep(50);
  expect(ends).toHaveLength(2);
  ends[0]();
  await expect.poll(() => ends.length).toBe(3);
  for (const end of ends) end();
});
