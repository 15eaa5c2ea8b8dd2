import type { GoNode } from "../../go/node";
import { FUNCTIONS, baseType, methodCall, parametersIn } from "../../go/syntax";
import type { GoView } from "../../go/view";
import type { Visit } from "../../rule";

/** The outermost function around a node whose first parameter is a test's or a benchmark's handle. */
function testAround(node: GoNode, go: GoView): { test: string; handle: string } | undefined {
  let found: { test: string; handle: string } | undefined;
  for (let owner = node.closest(...FUNCTIONS); owner; owner = owner.closest(...FUNCTIONS)) {
    const [first] = parametersIn(owner.child("parameters"));
    if (!first || !go.isMember(baseType(first.type), "testing", ["T", "B", "TB"])) continue;
    const handle = first.name && first.name.text !== "_" ? first.name.text : "t";
    found = { test: owner.child("name")?.text ?? "anonymous function", handle };
  }
  return found;
}

/** Records a call such as `t.TempDir()` as a kept site. */
export function keepHandleCall(call: GoNode, method: string, go: Visit<unknown, never>): void {
  const { name, receiver } = methodCall(call) ?? {};
  if (name !== method || receiver?.type !== "identifier") return;
  const type = go.declarationOf(receiver)?.parent?.child("type");
  if (type && go.isMember(baseType(type), "testing", ["T", "B", "TB", "F"])) go.expect(call, true, "");
}

/** How usetesting words each of its findings. */
export const USETESTING = "{used} could be replaced by {better} in {test}";

/** Reports a standard function if it stands in a test, whose handle has a better method. */
export function reportInTest(use: GoNode, method: string, go: Visit<unknown, never>): void {
  const around = testAround(use, go);
  if (!around) return;
  const { path, name } = go.member(use)!;
  const call = `${around.handle}.${method}()`;
  const isArgument = name === "CreateTemp";
  const used = `${path}.${name}(${isArgument ? '"", ...' : ""})`;
  const better = isArgument ? `os.CreateTemp(${call}, ...)` : call;
  go.expect(use, false, `use ${better} instead of ${used}, so that it ends with the test`, {
    words: { used, better, test: around.test },
  });
}
