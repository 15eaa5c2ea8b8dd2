/** Reads every mainline version of a repository's golangci-lint config and of its .idiometer.yaml. */
import { posix } from "node:path";
import { type ConfigMeaning, readConfigMeaning } from "@/rules/policy/compare/golangci";
import { type PolicyMeaning, readPolicyMeaning } from "@/rules/policy/compare/policy";
import { CONFIG_NAMES, findConfig } from "@/rules/policy/golangci/find";
import { POLICY_FILE } from "@/rules/policy/policy";
import { PolicyError, PolicyFault } from "@/rules/policy/problems";
import type { PolicySource } from "@/rules/policy/yaml-file";
import type { SourceTree } from "@/checker/engine/check";
import { BlobReader, MISSING_BLOB } from "@/checker/git/blobs";
import { type BlobChange, type MainlineCommit, readDiffs } from "@/checker/git/history";
import { readPolicyText } from "@/checker/resolve-policy";

export interface Mainline {
  gitDir: string;
  mainline: readonly MainlineCommit[];
  signal: AbortSignal;
}

export interface Version<Meaning> {
  /** The commit that wrote it; -1 for the state before the first commit. */
  seq: number;
  file: string;
  /** That of the last valid version, if this one cannot be read. */
  meaning: Meaning;
  error: string | null;
}

/** Oldest first. Each list starts with the state of having no file. */
export interface ConfigVersions {
  golangci: Version<ConfigMeaning | undefined>[];
  policy: Version<PolicyMeaning>[];
  namedPaths: string[];
}

interface ConfigCommit {
  seq: number;
  changes: BlobChange[];
}

/** Where the go.mod files are decides which config golangci-lint finds. */
const FILE_NAMES = [...CONFIG_NAMES, "go.mod"];
const PATHSPECS = [POLICY_FILE, ...FILE_NAMES.map((name) => `:(glob)**/${name}`)];

/** The commits from `from` on that may have changed a config. */
export async function findConfigCommits(
  { gitDir, mainline }: Mainline,
  from: number,
  namedPaths: readonly string[],
): Promise<ConfigCommit[]> {
  const isWanted = (path: string): boolean =>
    path === POLICY_FILE || FILE_NAMES.includes(posix.basename(path)) || namedPaths.includes(path);
  // A named path is the repository's own text, and git might refuse it as a pathspec.
  const pathspecs = namedPaths.length > 0 ? [] : PATHSPECS;
  const commits: ConfigCommit[] = [];
  for await (const diff of readDiffs(gitDir, mainline, from, isWanted, { pathspecs: pathspecs })) {
    const changes = diff.changes.filter(({ path, was, now }) => !(path.endsWith("go.mod") && was && now));
    if (changes.length > 0) commits.push({ seq: diff.seq, changes });
  }
  return commits;
}

/** Follows the config files from commit to commit. */
class VersionReader {
  readonly golangci: ConfigVersions["golangci"] = [{ seq: -1, file: "", meaning: undefined, error: null }];
  readonly policy: ConfigVersions["policy"];
  readonly namedPaths = new Set<string>();
  private readonly blobOfPath = new Map<string, string>();
  /** The path and text of the golangci-lint config as last seen, or why it could not be found. */
  private seen: string | undefined;

  constructor(
    private readonly blobs: BlobReader,
    private readonly organisation: PolicySource | undefined,
    withoutFile: PolicyMeaning,
  ) {
    this.policy = [{ seq: -1, file: POLICY_FILE, meaning: withoutFile, error: null }];
  }

  async apply({ seq, changes }: ConfigCommit): Promise<void> {
    for (const { path, now } of changes) {
      if (now) this.blobOfPath.set(path, now);
      else this.blobOfPath.delete(path);
    }
    const read = async (path: string): Promise<Buffer> =>
      (await this.blobs.read(this.blobOfPath.get(path)!)) ?? Promise.reject(new Error(MISSING_BLOB));
    const tree = { paths: [...this.blobOfPath.keys()], read };
    if (changes.some(({ path }) => path === POLICY_FILE)) await this.readPolicy(seq, tree);
    await this.readGolangci(seq, tree);
  }

  private async readPolicy(seq: number, tree: SourceTree): Promise<void> {
    const last = this.policy.at(-1)!;
    try {
      const text = await readPolicyText({ tree });
      const source = text === null ? undefined : { file: POLICY_FILE, text };
      const meaning = await readPolicyMeaning(source, this.organisation);
      this.policy.push({ ...last, seq, meaning, error: null });
    } catch (error) {
      if (!(error instanceof PolicyFault)) throw error;
      this.policy.push({ ...last, seq, error: error.message });
    }
  }

  private async readGolangci(seq: number, tree: SourceTree): Promise<void> {
    const last = this.golangci.at(-1)!;
    const { namedConfig } = this.policy.at(-1)!.meaning;
    if (namedConfig !== undefined) this.namedPaths.add(posix.normalize(namedConfig.replaceAll("\\", "/")));
    const before = this.seen;
    let source: Awaited<ReturnType<typeof findConfig>>;
    try {
      source = await findConfig(tree, namedConfig);
      this.seen = source && `${source.file}\0${source.text}`;
      if (this.seen === before) return;
      const meaning = source && readConfigMeaning(source);
      this.golangci.push({ seq, file: source?.file ?? last.file, meaning, error: null });
    } catch (error) {
      if (!(error instanceof PolicyError)) throw error;
      if (!source) this.seen = error.message;
      if (this.seen === before) return;
      this.golangci.push({ ...last, seq, file: error.problems[0]!.file, error: error.message });
    }
  }
}

/** `namedPaths` are those known to be named as configs. If the history names others, it is read again. */
export async function readConfigVersions(
  source: Mainline,
  organisation: PolicySource | undefined,
  namedPaths: string[] = [],
): Promise<ConfigVersions> {
  const commits = await findConfigCommits(source, 0, namedPaths);
  const withoutFile = await readPolicyMeaning(undefined, organisation);
  const blobs = new BlobReader(source.gitDir);
  const reader = new VersionReader(blobs, organisation, withoutFile);
  try {
    for (const commit of commits) {
      source.signal.throwIfAborted();
      await reader.apply(commit);
    }
  } finally {
    blobs.close();
  }
  return reader.namedPaths.size > namedPaths.length
    ? readConfigVersions(source, organisation, [...reader.namedPaths])
    : { golangci: reader.golangci, policy: reader.policy, namedPaths };
}
