import { UsageError } from "@/lib/errors";
import { POLICY_FILE } from "@/rules/policy/policy";
import type { SourceTree } from "@/checker/engine/check";
import { pathClassifier } from "@/checker/engine/snapshot/scope";
import type { Targets } from "./targets";

/**
 * Whether a subfolder is checked as a part of its repository: it is, if the policy or a go.mod
 * lies above it. With a policy of its own, or where the repository would leave it out, it stands alone.
 */
function isPartOfProject({ paths }: SourceTree, prefix: string): boolean {
  const isInScope = pathClassifier([], [])(`${prefix}any.go`) !== undefined;
  if (!isInScope || paths.includes(prefix + POLICY_FILE)) return false;
  const isAbove = (path: string): boolean => {
    const folder = /^(.*\/|)go\.mod$/s.exec(path)?.[1];
    return folder !== undefined && folder !== prefix && prefix.startsWith(folder);
  };
  return paths.includes(POLICY_FILE) || paths.some(isAbove);
}

/** The folder whose policy judges the targets: "" or like "cmd/api/". */
export function projectRoot(tree: SourceTree, { onlyFolder, folders, files }: Targets): string {
  if (onlyFolder !== undefined) return isPartOfProject(tree, onlyFolder) ? "" : onlyFolder;
  const innermostFirst = tree.paths
    .filter((path) => path.endsWith(`/${POLICY_FILE}`))
    .map((path) => path.slice(0, -POLICY_FILE.length))
    .sort((a, b) => b.length - a.length);
  const rootOf = (target: string): string => innermostFirst.find((root) => target.startsWith(root)) ?? "";
  const [first = "", ...rest] = [...folders, ...files];
  const stranger = rest.find((target) => rootOf(target) !== rootOf(first));
  if (stranger === undefined) return rootOf(first);
  throw new UsageError(
    `${first || "."} and ${stranger || "."} lie under different policies: check them apart.`,
  );
}
