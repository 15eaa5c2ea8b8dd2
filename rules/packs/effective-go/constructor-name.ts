import { isUnimportable } from "@/rules/go/api";
import type { GoNode } from "@/rules/go/node";
import { baseType, isExported, isTopLevel, parametersIn } from "@/rules/go/syntax";
import { defineRule, type Visit } from "@/rules/rule";
import { effectiveGo } from "@/rules/sources";

/** An exported type, or a function that is or could be called `New`. */
type Declared = { isNamesake: boolean } | { func: string; makesNamesake: boolean };

function isNamesake(name: string, packageName: string): boolean {
  return isExported(name) && name.toLowerCase() === packageName.toLowerCase();
}

function noteType(spec: GoNode, go: Visit<unknown, Declared>): void {
  const name = spec.child("name");
  if (!name || !isExported(name.text) || !isTopLevel(spec)) return;
  go.fact(name, { isNamesake: isNamesake(name.text, go.packageName) });
}

export default defineRule<Declared>({
  id: "constructor-name",
  severity: "style",
  peers: [],
  docs: {
    summary: "Call the constructor of a package's only type `New`.",
    site: "A function `New` or `NewT` that returns `T`, where `T` is the package's only exported type and is named as the package.",
    why: "`ring.New` already says what it makes. `ring.NewRing` says it twice.",
    bad: `package ring

type Ring struct{}

func NewRing() *Ring { return &Ring{} }`,
    good: `package ring

type Ring struct{}

func New() *Ring { return &Ring{} }`,
    source: effectiveGo,
    notes: "`NewRing` is not checked in a package that already has a function `New`.",
  },
  skips: isUnimportable,
  visit: {
    type_spec: noteType,
    type_alias: noteType,
    function_declaration(declaration, go) {
      const name = declaration.child("name");
      if (!name?.text.startsWith("New")) return;
      const func = name.text;
      if (func !== "New" && !isNamesake(func.slice("New".length), go.packageName)) return;
      const [result] = parametersIn(declaration.child("result"));
      const makesNamesake = result !== undefined && isNamesake(baseType(result.type).text, go.packageName);
      go.fact(name, { func, makesNamesake });
    },
  },
  judgePackage(pkg, judge) {
    if (pkg.facts.some(({ data }) => "isNamesake" in data && !data.isNamesake)) return;
    const hasNew = pkg.facts.some(({ data }) => "func" in data && data.func === "New");
    for (const fact of pkg.facts) {
      if (!("func" in fact.data) || !fact.data.makesNamesake) continue;
      const { func } = fact.data;
      if (func !== "New" && hasNew) continue;
      judge.expect(fact, func === "New", `rename ${func} to New: callers then write ${pkg.name}.New`);
    }
  },
});
