import type { GoModule } from "@/rules/rule";
import { dirOf } from "./scope";

export interface Module extends GoModule {
  /** The folders of its `ignore` directives, as written. */
  readonly ignored: readonly string[];
}

function ignoredIn(code: string): string[] {
  const directives = [...code.matchAll(/^[ \t]*ignore\b[ \t]*(?:\(([^)]*)|(.*))/gm)];
  const entries = directives.flatMap(([, block, single = ""]) => (block ?? single).split("\n"));
  return entries.map((entry) => entry.trim().replace(/^["`]|["`]$/g, "")).filter(Boolean);
}

export function parseGoMod(path: string, text: string | undefined): Module | undefined {
  if (text === undefined) return undefined;
  const code = text.replace(/\/\/.*/g, "");
  return {
    dir: dirOf(path),
    path: /^[ \t]*module\s*(?:\(\s*)?["`]?([^\s"`]+)/m.exec(code)?.[1] ?? "",
    goVersion: /^[ \t]*go[ \t]+(\d\S*)[ \t]*$/m.exec(code)?.[1],
    ignored: ignoredIn(code),
  };
}

export function isSameModule(a: Module | undefined, b: Module | undefined): boolean {
  return (
    a?.path === b?.path && a?.goVersion === b?.goVersion && a?.ignored.join("\n") === b?.ignored.join("\n")
  );
}

/** The module of the nearest go.mod at or above a folder. */
export function moduleOf(dir: string, modules: ReadonlyMap<string, Module>): Module | undefined {
  return modules.get(dir) ?? (dir === "" ? undefined : moduleOf(dirOf(dir), modules));
}

/** As the go tool reads `ignore`: "./a" is that folder of the module, and "a" is one at any depth. */
export function isIgnored(dir: string, module: Module | undefined): boolean {
  if (!module || module.ignored.length === 0) return false;
  const slashed = (path: string): string => `/${path}/`.replace(/\/+/g, "/");
  const within = slashed(dir.slice(module.dir.length));
  return module.ignored.some((entry) =>
    entry.startsWith("./") ? within.startsWith(slashed(entry.slice(2))) : within.includes(slashed(entry)),
  );
}
