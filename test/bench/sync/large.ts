import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { coldSync, git, idiometer, print, seconds } from "./measure";

const FILES_PER_PACKAGE = 20 / 3;

const pathOf = (file: number) => `area${file % 30}/p${Math.floor(file / 30 / FILES_PER_PACKAGE)}/f${file}.go`;

/** Fifteen lines. One file in five has a finding. */
const goFile = (file: number, version = 0) => `package p

import "fmt"

// Check${file} refuses values that are too small.
func Check${file}(values []int) error {
	for _, value := range values {
		if value < ${version} {
			return fmt.Errorf("%d is too small for ${file}", value)
		}
	}
	return nil
}

func helper${file % 5 ? "" : "_"}${file}() {}
`;

function commit(dir: string, files: [path: string, text: string][], parent = "") {
  const entries = files.map(([path, text]) => `M 100644 inline ${path}\ndata ${text.length}\n${text}\n`);
  const header = `commit refs/heads/main\ncommitter Bench <bench@example.com> 1600000000 +0000\ndata 4\nEdit\n`;
  const input = header + (parent && `from ${parent}\n`) + entries.join("");
  execFileSync("git", ["-C", dir, "fast-import", "--quiet"], { input });
}

/** A repository of one commit, with a CODEOWNERS line for each file. */
function generateLarge(dir: string, count: number) {
  const files = Array.from({ length: count }, (_, file): [string, string] => [pathOf(file), goFile(file)]);
  const owners = files.map(([path], file) => `/${path} @acme/team${file % 50}\n`).join("");
  git(".", "init", "--quiet", "--bare", "--initial-branch=main", dir);
  commit(dir, [["CODEOWNERS", owners], ...files]);
}

export async function benchLarge(scratch: string) {
  console.log("\nLarge trees, with a CODEOWNERS line for each file");
  for (const count of [20_000, 60_000]) {
    const dir = join(scratch, `large-${count}`);
    generateLarge(dir, count);
    const cold = await coldSync(`${dir}-data`, dir, { watchMemory: true });
    print(`${count} files`, `${seconds(cold.cpu)} CPU, ${cold.peakMegabytes.toFixed(0)} MB`);
    commit(dir, [[pathOf(0), goFile(0, 1)]], git(dir, "rev-parse", "HEAD"));
    const { cpu, wall } = await idiometer(`${dir}-data`, ["sync"]);
    print(
      "  one new commit",
      `${seconds(cpu)} CPU, ${seconds(wall)} wall, ${((100 * cpu) / cold.cpu).toFixed(0)}% of the first's CPU`,
    );
  }
}
