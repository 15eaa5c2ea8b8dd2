import { nextSibling, unsettledExits } from "@/rules/go/control-flow";
import { handsOver, type Lock, lockIn, mentionsOf } from "@/rules/go/locks";
import type { GoNode } from "@/rules/go/node";
import { enclosingFunction, methodCall } from "@/rules/go/syntax";
import type { GoView } from "@/rules/go/view";
import { defineRule, type Visit } from "@/rules/rule";
import { goAdvice } from "@/rules/sources";

/** A function that releases a mutex that it did not take, or a finding unless one of these calls does. */
type Data = { mutex: string } & ({ releasedBy: string } | { unless: string[]; advice: string });

const LOCKING_NAME = /^(?:[tT]ry)?(?:[rR]?[lL]ock|[aA]cquire|[gG]rab|[bB]egin)(?![a-z])/;
const LOCKING_DOC =
  /\bcaller\b[^.]*\b(?:unlock|release)|(?:^|\.)(?=[^.]*\bsucce)[^.]*\b(?:locked|held|holding)\b/i;

/** Whether a function's name or comment says that its caller is left holding the lock. */
function returnsLocked(owner: GoNode, go: GoView): boolean {
  const name = owner.child("name");
  return !!name && (LOCKING_NAME.test(name.text) || LOCKING_DOC.test(go.docOf(owner) ?? ""));
}

function isDeferredBy(owner: GoNode, node: GoNode): boolean {
  const statement = node.closest("defer_statement");
  return !!statement && enclosingFunction(statement) === owner;
}

function isReleasedOnEveryPath(lock: Lock, go: GoView, releases: (step: GoNode) => boolean): boolean {
  let locksTwice = false;
  const exits = unsettledExits(lock.statement, go, {
    settles(step) {
      locksTwice ||= step === lock.statement;
      return releases(step);
    },
  });
  return exits.length === 0 && !locksTwice;
}

/** Two functions know one mutex by other names, such as `s.mu` and `shelf.mu`. */
function lastName(expression: string): string {
  return expression.slice(expression.lastIndexOf(".") + 1);
}

/** The functions of which any one, if it released the lock, would do so on every path that does not yet. */
function possibleReleasers(lock: Lock, whileHeld: readonly GoNode[], go: GoView): string[] {
  const nameOf = (call: GoNode): string | never[] =>
    go.member(call.children[0]) ? [] : (methodCall(call)?.name ?? call.children[0]!.text);
  const called = new Map(whileHeld.map((step) => [step, go.all("call_expression", step).flatMap(nameOf)]));
  // Any other step that a path can reach has released the lock already.
  return [...new Set([...called.values()].flat())].filter((name) =>
    isReleasedOnEveryPath(lock, go, (step) => called.get(step)?.includes(name) ?? true),
  );
}

function noteReleaser(owner: GoNode, go: Visit<unknown, Data>): void {
  if (!owner.text.includes("Unlock()")) return;
  for (const call of go.all("call_expression", owner)) {
    const method = methodCall(call);
    if (method?.name !== "Unlock" && method?.name !== "RUnlock") continue;
    const mutex = method.receiver.text;
    if (mentionsOf(mutex, method.name.replace("Unl", "L"), owner, go).length === 0)
      go.fact(call, { mutex: lastName(mutex), releasedBy: owner.child("name")?.text ?? "" });
  }
}

export default defineRule<Data>({
  id: "defer-unlock",
  severity: "bug",
  peers: [
    {
      linter: "staticcheck",
      check: "SA2003",
      narrow: true,
      message: "deferring {method} right after having locked already; did you mean to defer {release}?",
      when: ({ method, deferred }) => deferred === method,
      lacks: "a `Lock` that is deferred further down",
    },
    {
      linter: "gocritic",
      check: "badLock",
      narrow: true,
      message: "{gocritic}",
      lacks: "an `Unlock` straight after the `Lock`",
    },
  ],
  docs: {
    summary: "Release a lock on every way out of the function, best with `defer`.",
    site: "A `Lock` or `RLock` call that the same function releases, or follows by mistake with a deferred `Lock`.",
    why: "One `return` that misses the `Unlock` blocks every later caller for good. A deferred release also covers the returns that are added later, and panics.",
    bad: `func (s *shelf) take() bool {
	s.mu.Lock()
	if s.left == 0 {
		return false
	}
	s.left--
	s.mu.Unlock()
	return true
}`,
    good: `func (s *shelf) take() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.left == 0 {
		return false
	}
	s.left--
	return true
}`,
    source: goAdvice,
    notes:
      "A function that only locks is not checked, nor one that gives up its caller's lock and takes it back, nor one whose name (`acquire`, `beginTx`) or comment says that it leaves the lock to its caller. Passing the release on, to a closure, a goroutine, the caller or a function of the package that only unlocks, counts as releasing, and so does noting in a field that the lock is held. A path that panics or exits is not followed.",
  },
  visit: {
    function_declaration: noteReleaser,
    method_declaration: noteReleaser,
    expression_statement(statement, go) {
      const lock = lockIn(statement);
      const owner = lock && enclosingFunction(statement);
      if (!lock || !owner) return;
      const { mutex, method, release } = lock;
      const releases = mentionsOf(mutex, release, owner, go);
      const deferred = releases.filter((node) => isDeferredBy(owner, node));

      const next = nextSibling(statement);
      const deferredCall = next?.type === "defer_statement" ? next.children[0]?.text : undefined;
      const wrong = [method, release === "Unlock" ? "RUnlock" : "Unlock"].find(
        (name) => deferredCall === `${mutex}.${name}()`,
      );
      if (next && wrong) {
        const gocritic =
          wrong === method
            ? `maybe defer ${mutex}.${release}() was intended?`
            : `suspicious unlock, maybe ${release} was intended?`;
        const details = { words: { method, release, deferred: wrong, gocritic }, linterReportsAt: [next] };
        return go.expect(statement, false, `defer ${mutex}.${release}(), not ${deferredCall}`, details);
      }

      const advice = `defer ${mutex}.${release}() after the ${method}: one path leaves the lock held`;
      // A release deferred further up still runs, whichever Lock it ends up matching.
      const isCovered = deferred.some(
        (node) =>
          node.start < statement.start && node.closest("defer_statement")?.parent?.contains(statement),
      );
      if (isCovered) return go.expect(statement, true, advice);

      const own = releases.filter((node) => deferred.includes(node) || enclosingFunction(node) === owner);
      const firstLock = mentionsOf(mutex, method, owner, go)[0] ?? statement;
      if (!own[0] || own[0].start < firstLock.start) return;
      const whileHeld: GoNode[] = [];
      const isReleased = isReleasedOnEveryPath(lock, go, (step) => {
        const isLetGo = releases.some((node) => step.contains(node)) || handsOver(lock, step, go);
        if (!isLetGo) whileHeld.push(step);
        return isLetGo;
      });
      if (isReleased) return go.expect(statement, true, advice);

      // A loop that locks each of several things is undone by another loop.
      const loop = statement.closest("for_statement");
      const locksMany = loop && owner.contains(loop) && !own.some((node) => loop.contains(node));
      if (locksMany || returnsLocked(owner, go)) return;
      go.fact(statement, {
        mutex: lastName(mutex),
        unless: possibleReleasers(lock, whileHeld, go),
        advice,
      });
    },
  },
  judgePackage({ facts }, judge) {
    for (const fact of facts) {
      if (!("unless" in fact.data)) continue;
      const { mutex, unless, advice } = fact.data;
      const isReleased = facts.some(
        ({ data }) => "releasedBy" in data && data.mutex === mutex && unless.includes(data.releasedBy),
      );
      judge.expect(fact, isReleased, advice);
    }
  },
});
