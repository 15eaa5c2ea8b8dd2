import { readFile } from "node:fs/promises";
import { dirname, isAbsolute, join } from "node:path";
import { UsageError } from "@/lib/errors";
import { setting } from "@/lib/settings";
import { decodeUserFile, sentence } from "@/lib/text";
import type { PolicyText } from "@/lib/policy-text";
import { settingsIn } from "@/rules/peers";
import { switchOf } from "@/rules/policy/switches";
import { type PolicySource, readYaml } from "@/rules/policy/yaml-file";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

export async function readNamedFile(file: string, namedBy: string): Promise<{ file: string; text: string }> {
  try {
    return { file, text: decodeUserFile(await readFile(file)) };
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new UsageError(
      `${namedBy} names ${file}, which cannot be read: ${sentence(CAUSES[code] ?? message)}`,
    );
  }
}

/** The path by which a policy names a golangci-lint config, if it does, and where in its text. */
export function namedConfig(
  policy: PolicySource,
): { path: string; line: number; column: number } | undefined {
  const { data, locate } = readYaml(policy, "organisation");
  const { golangci } = settingsIn(data);
  const path = typeof golangci === "string" && switchOf(golangci) === undefined && golangci.trim();
  return path ? { ...locate(["golangci"], ""), path } : undefined;
}

/** The organisation's policy, with the golangci-lint config that it names. `--policy` outranks the setting. */
export async function readOrganisationPolicy(
  policyFile?: string,
  namedBy = "--policy",
): Promise<PolicyText | undefined> {
  const file = policyFile ?? setting("IDIOMETER_POLICY");
  if (file === undefined) return undefined;
  const name = policyFile === undefined ? "IDIOMETER_POLICY" : namedBy;
  if (/^https?:/i.test(file))
    throw new UsageError(`${name} names a URL, which only check and fix can use. This command needs a file.`);
  const policy = await readNamedFile(file, name);
  const config = namedConfig(policy);
  if (!config) return policy;
  const { path, line, column } = config;
  const named = isAbsolute(path) ? path : join(dirname(file), path);
  return { ...policy, golangci: await readNamedFile(named, `${file}:${line}:${column}: "golangci"`) };
}
