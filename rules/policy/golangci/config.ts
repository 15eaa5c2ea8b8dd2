import type { Coverage } from "@/lib/golangci-status";
import { type ConfigMeaning, meaningOf } from "@/rules/policy/compare/golangci";
import { type LayerName, Problems } from "@/rules/policy/problems";
import { type ParsedFile, type PolicySource, textOf } from "@/rules/policy/yaml-file";
import { lintersCovered } from "./coverage";
import { configInPolicy, readConfigFile } from "./file";
import type { Exclusions } from "./filter";
import { readStandard } from "./read";
import { type Stance, stancesOf } from "./stances";

export interface ConfigSource extends PolicySource {
  /** The folders of the repository that hold the config, and that golangci-lint would run in. */
  folders?: { config: string; run: string };
}

/** A golangci-lint config, in terms of our rules. Plain JSON. */
export interface GolangciConfig {
  owner: LayerName;
  stances: Record<string, Stance>;
  exclusions: Exclusions;
  coverage: Coverage;
  meaning: ConfigMeaning;
}

/** Throws a PolicyError with its mistakes. What is merely unknown or not honoured is listed in the coverage. */
export function readGolangciConfig(source: ConfigSource, layer: LayerName): GolangciConfig {
  return configOf(source, layer, readConfigFile(source, layer));
}

/** Likewise for the config that is written inside a policy. */
export function readConfigInPolicy(
  source: PolicySource,
  layer: LayerName,
  policy: ParsedFile,
): GolangciConfig {
  return configOf(source, layer, configInPolicy(policy));
}

function configOf(source: ConfigSource, layer: LayerName, parsed: ParsedFile): GolangciConfig {
  const { standard, ignored } = readStandard(parsed, layer);
  const problems = new Problems(layer, parsed.locate);
  const stances = stancesOf(standard, problems.complain);
  problems.throwIfAny();
  const { config = "", run = "" } = source.folders ?? {};
  const base = { cfg: config, gitroot: "", gomod: run, wd: run }[standard.pathMode];
  return {
    owner: layer,
    stances,
    exclusions: { base, rules: standard.exclusions, isLax: standard.general.generated === "lax" },
    coverage: { file: source.file, version: standard.version, linters: lintersCovered(standard), ignored },
    meaning: meaningOf(standard, source.file, textOf(source, layer)),
  };
}
