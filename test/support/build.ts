import { setUp } from "@/cli/build/parts.js";

/** Tests run the built CLI, so it must match the source even when vitest is started directly. */
export default function buildCli() {
  setUp({ names: ["cli"], ifStale: true });
}
