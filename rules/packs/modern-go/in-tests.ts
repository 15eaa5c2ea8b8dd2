import { calledName } from "@/rules/go/callees";
import type { GoNode } from "@/rules/go/node";
import { baseType, FUNCTIONS, methodCall, parametersIn } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import type { Visit } from "@/rules/rule";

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

/** Records a call such as `t.TempDir()` as a site that complies. */
export function keepHandleCall(call: GoNode, method: string, go: Visit<unknown, never>): void {
  if (methodCall(call)?.name === method && go.callee(call)?.path === "testing") go.expect(call, true, "");
}

/** How usetesting words each of its findings. */
export const USETESTING = "{used} could be replaced by {better} in {test}";

/** Reports a call to a standard package if it stands in a test, whose handle has a better method. */
export function reportInTest(call: GoNode, path: string, method: string, go: Visit<unknown, never>): void {
  const around = testAround(call, go);
  if (!around) return;
  const name = calledName(call);
  const onHandle = `${around.handle}.${method}()`;
  const isArgument = name === "CreateTemp";
  const used = `${path}.${name}(${isArgument ? '"", ...' : ""})`;
  const better = isArgument ? `os.CreateTemp(${onHandle}, ...)` : onHandle;
  go.expect(call.children[0]!, false, `use ${better} instead of ${used}, so that it ends with the test`, {
    words: { used, better, test: around.test },
  });
}
