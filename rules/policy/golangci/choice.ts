/** Decides which golangci-lint config a repository follows. */
import { PolicyFault } from "@/rules/policy/problems";
import type { Layer } from "@/rules/policy/schema";
import type { PolicySource } from "@/rules/policy/yaml-file";
import type { GolangciConfig } from "./config";

export interface OwnConfig {
  /** The repository's setting, which outranks both policies. */
  isFollowed?: boolean;
  /** Reads the config at a path that the policy names, or else finds one. */
  read(named: string | undefined): Promise<GolangciConfig | undefined>;
}

export async function organisationConfig(
  { golangci }: Layer,
  source?: PolicySource,
): Promise<GolangciConfig | undefined> {
  if (typeof golangci === "object") return golangci;
  if (!source || typeof golangci !== "string") return undefined;
  if (!source.golangci) {
    throw new PolicyFault(
      `${source.file}: "golangci" names ${golangci}, but only a policy in a file can name another file.`,
    );
  }
  return (await import("./config")).readGolangciConfig(source.golangci, "organisation");
}

/** A repository that has no config of its own keeps the organisation's. */
export async function followedConfig(
  [lower, upper]: readonly [Layer, Layer],
  organisation: GolangciConfig | undefined,
  own: OwnConfig | undefined,
): Promise<GolangciConfig | undefined> {
  if (typeof upper.golangci === "object" && !own?.isFollowed) return upper.golangci;
  const wantsOwn = own?.isFollowed || (upper.golangci ?? lower.golangci === true);
  if (!wantsOwn) return upper.golangci === false ? undefined : organisation;
  return (await own?.read(typeof upper.golangci === "string" ? upper.golangci : undefined)) ?? organisation;
}

/** One sentence on how the repository overrides the organisation's choice of config. The coverage has the details. */
export function configDepartures(
  [lower, upper]: readonly [Layer, Layer],
  followed: GolangciConfig | undefined,
): string[] {
  if (followed?.owner === "repository") {
    const isAsked = lower.golangci === true && (upper.golangci ?? true) === true;
    return isAsked ? [] : [`Follows its own ${followed.coverage.file}.`];
  }
  return lower.golangci && upper.golangci === false && !followed ? ["Follows no golangci-lint config."] : [];
}
