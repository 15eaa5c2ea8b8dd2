import type { GoModule } from "../../../rules/rule";
import { dirOf } from "./scope";

export function parseGoMod(path: string, text: string | undefined): GoModule | undefined {
  if (text === undefined) return undefined;
  const code = text.replace(/\/\/.*/g, "");
  return {
    dir: dirOf(path),
    path: /^\s*module\s*(?:\(\s*)?["`]?([^\s"`]+)/m.exec(code)?.[1] ?? "",
    goVersion: /^\s*go\s+(\d\S*)\s*$/m.exec(code)?.[1],
  };
}

export function isSameModule(a: GoModule | undefined, b: GoModule | undefined): boolean {
  return a?.path === b?.path && a?.goVersion === b?.goVersion;
}

/** The module of the nearest go.mod at or above a folder. */
export function moduleOf(dir: string, modules: ReadonlyMap<string, GoModule>): GoModule | undefined {
  return modules.get(dir) ?? (dir === "" ? undefined : moduleOf(dirOf(dir), modules));
}
