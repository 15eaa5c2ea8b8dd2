import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

/** These download packages and take minutes, so only `npm run test:install` runs them. */
const INSTALL_TESTS = "test/install/**/*.test.ts";

/** Small files that run or wait long. Vitest knows nothing of that in a first run, and would leave them to the end. */
const LONG = /\/(faults|go|watchdog|gitea|worker|invariant|links|preview)\.test\.ts$/;

class LongFirst extends BaseSequencer {
  async sort(files) {
    const sorted = await super.sort(files);
    return sorted.toSorted((a, b) => LONG.test(b.moduleId) - LONG.test(a.moduleId));
  }
}

export default defineConfig(({ mode }) => ({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    include: [mode === "install" ? INSTALL_TESTS : "test/**/*.test.ts"],
    exclude: mode === "install" ? [] : [INSTALL_TESTS],
    globalSetup: ["test/support/build.ts", "test/support/shared-postgres.ts"],
    setupFiles: ["test/support/each-file.ts"],
    // A process of its own would cost each file seconds of loading and compiling.
    isolate: false,
    // By default two cores would get one worker, and most tests wait for other processes.
    maxWorkers: Math.max(3, availableParallelism()),
    sequence: { sequencer: LongFirst },
    testTimeout: 240_000,
    hookTimeout: 240_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
  },
}));
