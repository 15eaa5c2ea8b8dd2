/** Finds the uses of what a rule's `use` names: a member of a package, or a method or field of a type. */
import type { GoNode } from "@/rules/go/node";
import { isReference } from "@/rules/go/references";
import { selectMember } from "@/rules/go/types/members";
import { isTypeOrPointer } from "@/rules/go/types/predicates";
import type { GoView } from "@/rules/go/view";

export interface MemberName {
  path: string;
  /** The type that has it, if it is a method or a field. */
  owner?: string;
  /** "*" stands for any. */
  name: string;
}

/** A path may hold dots too, as gopkg.in/yaml.v3 does, so a type is told from it by its capital. */
export function splitMember(member: string): MemberName {
  const [, path = "", owner, name = member] =
    /^(.*?)(?:\.(\p{Lu}[\p{L}\p{N}_]*))?\.([^./]*)$/u.exec(member) ?? [];
  return { path, owner, name };
}

function usesOfPackageMember({ path, name }: MemberName, go: GoView): GoNode[] {
  if (!go.mayUse(path)) return [];
  const qualified = [...go.all("selector_expression"), ...go.all("qualified_type")];
  if (name === "*") return qualified.filter((node) => go.member(node)?.path === path);
  const bare = [...go.all("identifier"), ...go.all("type_identifier")].filter(isReference);
  return [...qualified, ...bare].filter((node) => go.isMember(node, path, name));
}

/** Selectors, and the keys of struct literals. */
function usesOfTypeMember({ path, owner = "", name }: MemberName, go: GoView): GoNode[] {
  if (name !== "*" && !go.root.source.text.includes(name)) return [];
  const isNamed = (node: GoNode | undefined): boolean => name === "*" || node?.text === name;
  const selectors = go.all("selector_expression").filter((node) => isNamed(node.children[1]));
  const keys = go
    .all("keyed_element")
    .flatMap((pair) => pair.children[0]?.children ?? [])
    .filter((key) => key.type === "identifier" && isNamed(key));
  if (selectors.length + keys.length === 0) return [];
  const declared = go.lookUp(path, owner)?.type;
  // The type may be an alias of another.
  const id = (declared && "id" in declared && declared.id) || `${path}.${owner}`;
  const isSelected = ({ children: [operand, field] }: GoNode): boolean => {
    const type = go.typeOf(operand);
    const selection = field && selectMember(type, field.text);
    if (!selection) return false;
    // A promoted member is declared by another type, as Fatal of testing.T is.
    const owners = [type, ...selection.through.map((embedded) => embedded.type)];
    return selection.object.id === `${id}.${field.text}` || owners.some((each) => isTypeOrPointer(each, id));
  };
  return [
    ...selectors.filter(isSelected),
    ...keys.filter((key) => go.objectOf(key)?.id === `${id}.${key.text}`),
  ];
}

export function usesOf(member: MemberName, go: GoView): GoNode[] {
  return member.owner ? usesOfTypeMember(member, go) : usesOfPackageMember(member, go);
}
