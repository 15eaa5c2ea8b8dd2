import { astTextOf, commentsAbove } from "@/rules/go/comments";
import type { GoNode } from "@/rules/go/node";
import { parametersIn, baseType } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { defineRule } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

interface Problem {
  at: GoNode;
  advice: string;
  vet: string;
}

const startsLower = (text: string): boolean => /^\p{Ll}/u.test(text);

function testProblem(test: GoNode, name: string, prefix: string): Problem | undefined {
  if (test.child("type_parameters"))
    return {
      at: test,
      advice: "remove the type parameters",
      vet: `${name} has type parameters: it will not be run by go test as a ${prefix}XXX function`,
    };
  if (!startsLower(name.slice(prefix.length))) return undefined;
  return {
    at: test,
    advice: `put a capital letter after ${prefix}, or ${name} never runs`,
    vet: `${name} has malformed name: first letter after '${prefix}' must not be lowercase`,
  };
}

function outputProblem(example: GoNode, go: GoView): Problem | undefined {
  const comments = go.comments.filter((comment) => example.contains(comment));
  const firsts = comments.filter(
    (comment, at) =>
      at === 0 || comment.row - comments[at - 1]!.endRow > 1 || commentsAbove(comment, comments).length === 0,
  );
  const outputs = firsts.filter((comment) => /^\s*(?:unordered )?output:/i.test(astTextOf([comment])));
  if (!outputs[0] || outputs[0] === firsts.at(-1)) return undefined;
  const vet =
    outputs.length > 1
      ? "there can only be one output comment block per example"
      : "output comment block must be the last comment block";
  return { at: outputs[0], advice: "only the last comment of an example is compared with its output", vet };
}

function exampleProblem(example: GoNode, name: string, go: GoView): Problem | undefined {
  const problem = (advice: string, vet: string): Problem => ({ at: example, advice, vet: `${name} ${vet}` });
  if (example.child("parameters")?.children.length)
    return problem("an example takes no parameters", "should be niladic");
  if (example.child("result")) return problem("an example returns nothing", "should return nothing");
  if (example.child("type_parameters"))
    return problem("remove the type parameters", "should not have type params");
  const suffix = /^Example(?:_|[^_]+_[^_]*_)(.*)/.exec(name)?.[1];
  if (suffix !== undefined && !startsLower(suffix))
    return problem(
      "start the example's suffix with a lower-case letter",
      `has malformed example suffix: ${suffix}`,
    );
  return outputProblem(example, go);
}

function takesTesting(test: GoNode, prefix: string, go: GoView): boolean {
  const [only, second] = parametersIn(test.child("parameters"));
  if (only?.type.type !== "pointer_type" || second || test.child("result")) return false;
  return go.isMember(baseType(only.type), "testing", prefix[0]!);
}

export default defineRule({
  id: "test-signatures",
  severity: "design",
  peers: [
    {
      linter: "govet",
      check: "tests",
      message: "{vet}",
      lacks: "fuzz targets, and examples named after something that does not exist",
    },
  ],
  docs: {
    summary: "Write tests and examples so that `go test` runs them.",
    site: "A test, benchmark, fuzz test or example in a test file.",
    why: "`go test` passes over a function whose name or signature is slightly wrong, and an example whose output comment is not its last.",
    bad: `-- sum_test.go --
import "testing"

func Testsum(t *testing.T) {}`,
    good: `-- sum_test.go --
import "testing"

func TestSum(t *testing.T) {}`,
    source: commonLinters,
  },
  skips: (file) => !file.isTest,
  visit: {
    function_declaration(test, go) {
      const name = test.child("name")!.text;
      const prefix = /^(?:Test|Benchmark|Fuzz|Example)/.exec(name)?.[0];
      if (!prefix || (prefix !== "Example" && !takesTesting(test, prefix, go))) return;
      const problem = prefix === "Example" ? exampleProblem(test, name, go) : testProblem(test, name, prefix);
      go.expect(problem?.at ?? test, !problem, problem?.advice ?? "", { words: { vet: problem?.vet } });
    },
  },
});
