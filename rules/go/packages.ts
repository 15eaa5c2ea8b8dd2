import type { GoFile, GoPackage } from "../rule";

/** The file that stands for a package: the one named as it, or else the first, a test only at a pinch. */
export function leadFileOf<Data>(pkg: GoPackage<Data>): GoFile<Data> {
  const sources = pkg.files.filter((file) => !file.isTest);
  const namesake = sources.find((file) => `/${file.path}`.endsWith(`/${pkg.name}.go`));
  return namesake ?? sources[0] ?? pkg.files[0]!;
}
