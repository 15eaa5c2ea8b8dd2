// Test files share their processes, and so the modules and compiled code in them. This leaves each a clean one.
import { afterAll, vi } from "vitest";
import { cleanUp } from "./clean-up";

afterAll(async () => {
  await cleanUp();
  vi.unstubAllEnvs().restoreAllMocks();
});
