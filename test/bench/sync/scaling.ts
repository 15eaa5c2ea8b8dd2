import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { coldSync, git, print, seconds } from "./measure";

const FUNCTIONS_PER_FILE = 12;
const FILES_PER_PACKAGE = 10;

function goFunction(file: number, index: number, version: number) {
  const name = `Step${file}x${index}`;
  const local = version % 7 === 0 ? "sum_so_far" : "sum";
  return `// ${name} adds up what is above a limit.
func ${name}(values []int) (int, error) {
	${local} := ${version}
	for _, value := range values {
		if value < ${index} {
			return 0, fmt.Errorf("%d is too small", value)
		}
		${local} += value
	}
	return ${local}, nil
}
`;
}

/** A repository whose first commit has all the files, and whose others each edit one function in three. */
export function generate(dir: string, commits: number, files: number, secondsApart = 3600, extraFiles = {}) {
  const versions = Array.from({ length: files }, () => Array(FUNCTIONS_PER_FILE).fill(0));
  const entry = (file: number) => {
    const name = `part${Math.floor(file / FILES_PER_PACKAGE)}`;
    const text = [
      `package ${name}\n`,
      'import "fmt"\n',
      ...versions[file].map((version, index) => goFunction(file, index, version)),
    ].join("\n");
    return `M 100644 inline ${name}/file${file}.go\ndata ${text.length}\n${text}\n`;
  };
  const extras = Object.entries<string>(extraFiles)
    .map(([path, text]) => `M 100644 inline ${path}\ndata ${text.length}\n${text}\n`)
    .join("");
  const stream = Array.from({ length: commits }, (_, seq) => {
    const edited = seq === 0 ? [...versions.keys()] : [1, 2, 3].map((step) => (seq * 37 + step * 11) % files);
    for (const file of edited) versions[file][seq % FUNCTIONS_PER_FILE] = seq;
    return `commit refs/heads/main\ncommitter Bench <bench@example.com> ${1_500_000_000 + seq * secondsApart} +0000\ndata 4\nEdit\n${edited.map(entry).join("")}${seq === 0 ? extras : ""}`;
  });
  git(".", "init", "--quiet", "--bare", "--initial-branch=main", dir);
  execFileSync("git", ["-C", dir, "fast-import", "--quiet"], {
    input: Buffer.concat(stream.map((commit) => Buffer.from(commit))),
  });
}

export async function benchScaling(scratch: string) {
  console.log("\nGenerated repositories");
  let base: number | undefined;
  for (const [commits, files] of [
    [2_000, 300],
    [20_000, 300],
    [60_000, 300],
    [2_000, 3_000],
  ]) {
    const dir = join(scratch, `generated-${commits}-${files}`);
    generate(dir, commits, files);
    const { cpu, peakMegabytes } = await coldSync(`${dir}-data`, dir, { watchMemory: true });
    base ??= cpu;
    print(
      `${commits} commits, ${files} files`,
      `${seconds(cpu)} CPU (${(cpu / base).toFixed(1)}×), ${peakMegabytes.toFixed(0)} MB`,
    );
  }
}
