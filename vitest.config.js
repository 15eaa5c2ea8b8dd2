import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { V8_FLAGS } from "./test/support/v8-flags.js";

/** These download packages and take minutes, so only `npm run test:install` runs them. */
const INSTALL_TESTS = "test/install/**/*.test.ts";

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === "install" ? INSTALL_TESTS : "test/**/*.test.ts"],
    exclude: mode === "install" ? [] : [INSTALL_TESTS],
    globalSetup: ["test/support/build.ts", "test/support/shared-postgres.ts"],
    setupFiles: ["test/support/each-file.ts"],
    // A process of its own would cost each file seconds of loading and compiling.
    isolate: false,
    execArgv: V8_FLAGS,
    // By default two cores would get one worker, and most tests wait for other processes.
    maxWorkers: Math.max(3, availableParallelism()),
    testTimeout: 240_000,
    hookTimeout: 240_000,
    expect: { poll: { timeout: 60_000, interval: 25 } },
  },
}));
