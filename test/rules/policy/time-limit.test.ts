import { expect, test } from "vitest";
import { withinTimeLimit } from "../../../rules/policy/custom/time-limit";

test("a stall that uses no processor, as on a busy machine, is no fault", () => {
  let attempts = 0;
  const answer = withinTimeLimit("mine", () => {
    if (++attempts <= 2) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    return "finished";
  });
  expect(answer).toBe("finished");
});
