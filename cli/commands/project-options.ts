import { type Command, InvalidArgumentError } from "commander";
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

/** What every command takes that works on folders and files. */
export function withProjectOptions(command: Command): Command {
  return command
    .argument("[paths...]", "folders and files, in git or not; by default the current folder")
    .option("--rules <a,b>", "run exactly these rules or packs, opt-in or not", collectRules)
    .option(
      "--policy <file|url>",
      "the organisation's policy, or a dashboard that has it, in place of IDIOMETER_POLICY",
    );
}

export async function projectRequest(
  paths: string[],
  { rules, policy }: ProjectOptions,
): Promise<ProjectRequest> {
  const request = { paths, only: rules, warn };
  if (policy === undefined || !/^https?:/i.test(policy)) return { ...request, policyFile: policy };
  const { fetchPolicy } = await import("@/checker/check/remote-policy");
  return { ...request, organisation: await fetchPolicy(policy) };
}
