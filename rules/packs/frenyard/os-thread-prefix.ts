import type { GoNode } from "@/rules/go/node";
import { methodCall } from "@/rules/go/syntax";
import type { Visit } from "@/rules/rule";
import { defineHouseRule } from "./house-rule";

const SDL = "github.com/veandco/go-sdl2/sdl";
const OS_NAME = /^os[A-Z_]/;
/** Types of that package, whose conversions look like calls. */
const CONVERSIONS = /^(BlendMode|Keycode|Keymod|Scancode|RendererFlip|SystemCursor|AudioFormat|\w+ID)$/;

interface Caller {
  name: string;
  locks: boolean;
  unlocks: boolean;
  callsSdl: boolean;
  /** The names of all that it calls. */
  callees: string[];
}

function recordCalls(declaration: GoNode, go: Visit<unknown, Caller>): void {
  const name = declaration.child("name");
  if (!name) return;
  const calls = go.all("call_expression", declaration).filter((call) => !call.closest("func_literal"));
  const callees = calls.map((call) => methodCall(call)?.name ?? call.child("function")?.text ?? "");
  go.fact(name, {
    name: name.text,
    locks: calls.some((call) => go.isCallTo(call, "runtime", "LockOSThread")),
    unlocks: calls.some((call) => go.isCallTo(call, "runtime", "UnlockOSThread")),
    callsSdl: calls.some((call) => {
      const callee = go.callee(call);
      return callee?.path === SDL && !CONVERSIONS.test(callee.name);
    }),
    callees: [...new Set(callees)].filter((callee) => /^\w+$/.test(callee)),
  });
}

export default defineHouseRule<Caller>({
  id: "os-thread-prefix",
  severity: "style",
  docs: {
    summary: "In the SDL2 back end, start the name of a function that must run on the OS thread with `os`.",
    site: "In a package that uses go-sdl2, a named function that calls SDL or an `os…` function and does not lock the OS thread itself.",
    why: "SDL may be called from one thread only. The name warns that the caller must already be on it.",
    bad: `import "github.com/veandco/go-sdl2/sdl"

func pump() { sdl.PumpEvents() }`,
    good: `import "github.com/veandco/go-sdl2/sdl"

func osPump() { sdl.PumpEvents() }`,
    notes:
      "A function locks the thread if it calls `runtime.LockOSThread`, or a helper that calls it and leaves it locked. `main`, `init` and calls inside function literals are left alone.",
  },
  visit: { function_declaration: recordCalls, method_declaration: recordCalls },
  judgePackage({ facts: callers }, judge) {
    if (!callers.some(({ data }) => data.callsSdl)) return;
    const lockers = callers.filter(({ data }) => data.locks && !data.unlocks).map(({ data }) => data.name);
    for (const fact of callers) {
      const { name, locks, callees } = fact.data;
      if (name === "main" || name === "init" || locks || callees.some((callee) => lockers.includes(callee)))
        continue;
      if (!fact.data.callsSdl && !callees.some((callee) => OS_NAME.test(callee))) continue;
      judge.expect(
        fact,
        OS_NAME.test(name),
        `${name} needs the OS thread: start its name with os, or lock the thread in it`,
      );
    }
  },
});
