import { setting } from "@/lib/settings";
import type { Policy } from "@/rules/policy/policy";
import type { ChunkResult } from "./chunk/result";
import { type FilePair, pairFiles } from "./lifecycle/files";
import { ParserPool } from "./pool";
import { Analyser, type FileUpdate } from "./source/analyser";
import type { Skimming } from "./source/skimming";
import type { FileReport } from "./snapshot/report";
import { RuleSet } from "./snapshot/rule-set";
import { type ReportChange, Tree } from "./snapshot/tree";

interface EngineOptions {
  /** The files that it is given are only some of the repository's Go files. */
  hasGoElsewhere?: boolean;
  keepsEdits?: boolean;
  skimming?: Skimming;
}

/** Checks one version of a repository after another, at a cost that follows what changed. */
export class Engine {
  readonly tree: Tree;
  readonly pool: ParserPool;
  private readonly analyser: Analyser;

  constructor(
    readonly rules: RuleSet,
    { hasGoElsewhere = false, keepsEdits = false, skimming }: EngineOptions = {},
  ) {
    this.tree = new Tree(rules, hasGoElsewhere);
    const withoutShapes = setting("IDIOMETER_SHAPES") === "off";
    this.pool = new ParserPool({ rules: rules.policy.rules, options: { keepsEdits, withoutShapes } });
    this.analyser = new Analyser(this.pool, skimming);
  }

  /**
   * Starts parsing a version's changed files, all in scope, and returns the step that judges them.
   * Many versions can be started ahead; their steps must run in the same order.
   */
  start(
    updates: readonly FileUpdate[],
    stored?: ReadonlyMap<string, ChunkResult>,
  ): () => Promise<ReportChange[]> {
    const isGo = ({ path }: FileUpdate): boolean => path.endsWith(".go");
    const { files, ready } = this.analyser.analyse(updates.filter(isGo), stored);
    const others = updates.filter((update) => !isGo(update));
    return async () => {
      await ready;
      return this.tree.update(files, others);
    };
  }

  /** Pairs the files of a step's changes, and makes them ready for their findings to be followed. */
  async pair(changes: readonly ReportChange[]): Promise<FilePair[]> {
    const pairs = pairFiles(changes);
    await this.analyser.completeFor(pairs.map(({ before, after }) => [before?.source, after?.source]));
    return pairs;
  }

  /** Lets go of all the Go files of some folders, and returns their reports. */
  forget(paths: readonly string[]): FileReport[] {
    this.analyser.forget(paths);
    return this.tree.forget(paths);
  }

  /**
   * Gives a file that cannot be read what it would carry had the engine followed its history.
   * `earlier` is the file's versions, newest first, and undefined where it had none.
   */
  async recall(current: FileUpdate, earlier: AsyncIterable<FileUpdate["content"]>): Promise<void> {
    const { path } = current;
    for await (const content of earlier) {
      await this.start([{ path, content }])();
      if (!this.tree.reports.get(path)?.isUnreadable) break;
    }
    await this.start([current])();
  }
}

/** Lends an engine whose fixes come with their edits. */
export async function withEngine<Result>(
  policy: Policy,
  use: (engine: Engine) => Promise<Result>,
  hasGoElsewhere = false,
): Promise<Result> {
  const engine = new Engine(new RuleSet(policy), { hasGoElsewhere, keepsEdits: true });
  try {
    return await use(engine);
  } finally {
    await engine.pool.close();
  }
}
