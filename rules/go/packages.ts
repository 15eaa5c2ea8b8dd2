import type { GoFile, GoPackage } from "@/rules/rule";

/** The file that stands for a package: the one named as it, or else the first, a test only if there is no other. */
export function leadFileOf<Data>(pkg: GoPackage<Data>): GoFile<Data> {
  const sources = pkg.files.filter((file) => !file.isTest);
  const namesake = sources.find((file) => `/${file.path}`.endsWith(`/${pkg.name}.go`));
  return namesake ?? sources[0] ?? pkg.files[0]!;
}

/** From this many files, tests aside, a package's comment is hard to find. */
export const MANY_FILES = 5;

/** Whether readers look for the package comment in a file: `doc.go`, or the one named as the package or command. */
export function isDocHome({ path }: GoFile<unknown>, { dir, name }: GoPackage<unknown>): boolean {
  const homes = ["doc", name, ...(name === "main" ? dir.split("/").slice(-1) : [])];
  return homes.some((home) => `/${path}`.endsWith(`/${home}.go`));
}
