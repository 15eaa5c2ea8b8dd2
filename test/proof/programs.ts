import { spawnSync } from "node:child_process";

// Peers download nothing, and run no code of the repository, as cgo would.
const GO_SETTINGS = { GOPROXY: "off", GOTOOLCHAIN: "local", GOWORK: "off", GOFLAGS: "", CGO_ENABLED: "0" };

interface Call {
  cwd?: string;
  env?: Record<string, string>;
  /** Exit codes that only mean "found something". */
  alsoFine?: number[];
}

export function run(program: string, args: string[], { cwd, env: extra, alsoFine = [] }: Call = {}) {
  const env = { ...process.env, ...GO_SETTINGS, ...extra };
  const result = spawnSync(program, args, { cwd, env, maxBuffer: 2 ** 30 });
  if (result.error) throw new Error(`${program} could not be run: ${result.error.message}`);
  if (result.status !== 0 && !alsoFine.includes(result.status ?? -1)) {
    throw new Error(
      `${program} ${args[0]} failed in ${cwd ?? "."}: ${result.stderr.toString().slice(-1500)}`,
    );
  }
  return result.stdout.toString();
}

/** The go tool prints one indented object after another. */
export function objectsIn<Item>(output: string): Item[] {
  return (output.match(/^\{$[^]*?^\}$/gm) ?? []).map((text) => JSON.parse(text));
}
