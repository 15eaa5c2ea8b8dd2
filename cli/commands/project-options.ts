import { type Command, InvalidArgumentError } from "commander";
import manifest from "@/package.json";
import { UsageError } from "@/lib/errors";
import { installCommand } from "@/lib/recipes";
import { PolicyError } from "@/rules/policy/problems";
import type { ProjectRequest } from "@/checker/check/project";
import { warn } from "@/cli/output";

export interface ProjectOptions {
  rules?: string[];
  policy?: string;
}

function collectRules(list: string, earlier: string[] = []): string[] {
  const ids = list.split(/[,\s]+/).filter(Boolean);
  if (ids.length === 0) throw new InvalidArgumentError("Name at least one rule.");
  return [...earlier, ...ids];
}

/** Adds the arguments and options that check and fix share. */
export function withProjectOptions(command: Command): Command {
  return command
    .argument("[paths...]", "folders and files, in git or not; by default the current folder")
    .option("--rules <a,b>", "run exactly these rules or packs, opt-in or not", collectRules)
    .option(
      "--policy <file|url>",
      "the organisation's policy, or the URL of a dashboard, in place of IDIOMETER_POLICY",
    );
}

const isNewer = (release: string): boolean =>
  release.localeCompare(manifest.version, "en", { numeric: true }) > 0;

/** Runs a command's work, under the dashboard's policy if `--policy` or IDIOMETER_POLICY is a URL. */
export async function withProjectRequest<Result>(
  paths: string[],
  { rules, policy }: ProjectOptions,
  work: (request: ProjectRequest) => Promise<Result>,
): Promise<Result> {
  const { setting } = await import("@/lib/settings");
  const request = { paths, only: rules, warn };
  const address = policy ?? setting("IDIOMETER_POLICY") ?? "";
  const namedBy = policy === undefined ? "IDIOMETER_POLICY" : "--policy";
  if (/^[\w.-]+:\d+(?:\/|$)/.test(address))
    throw new UsageError(`${namedBy} names ${address}. For a dashboard, start it with http:// or https://.`);
  if (!/^https?:/i.test(address)) return work({ ...request, policyFile: policy });

  const { fetchPolicy } = await import("@/checker/check/remote-policy");
  const { source, followOwnConfig, dashboard, release } = await fetchPolicy(address, namedBy, warn);
  return work({ ...request, organisation: source, followOwnConfig }).catch((error: unknown) => {
    if (!(error instanceof PolicyError) || !release) throw error;
    // The dashboard's release is known, so there is no need to guess whether an update would help.
    const advice = `This is release ${manifest.version}, and the dashboard runs ${release}. To update the checker, run: ${installCommand(dashboard)}`;
    throw new UsageError(isNewer(release) ? `${error.message}\n${advice}` : error.message);
  });
}
