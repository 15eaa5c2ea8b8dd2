import { firstFrom } from "./comments";
import type { GoNode, SyntaxType } from "./node";
import { FUNCTIONS, methodCall, statementsOf, unparenthesized } from "./syntax";
import type { GoView } from "./view";

const BREAKABLE: SyntaxType[] = [
  "for_statement",
  "expression_switch_statement",
  "type_switch_statement",
  "select_statement",
];
// Whoever declares them (`log`, `testing`, a logger), calls of these names do not come back.
const ABORTING = /^(?:(?:Fatal|Panic|Skip)(?:f|ln|w)?|FailNow|SkipNow|Exit|Goexit)$/;

/** Whether a statement ends the goroutine or the program, as `panic` and `log.Fatal` do. */
export function aborts(statement: GoNode, go: GoView): boolean {
  const call = statement.type === "expression_statement" ? statement.children[0] : undefined;
  if (call?.type !== "call_expression") return false;
  const method = methodCall(call);
  return method ? ABORTING.test(method.name) : go.isBuiltin(call.child("function"), "panic");
}

/** A loop whose header never ends it. */
export function isEndless(loop: GoNode): boolean {
  const header = loop.children[0];
  if (!header || header.field === "body") return true;
  const condition = header.type === "for_clause" ? header.child("condition") : header;
  return !condition || condition.type === "true";
}

/** The statement that a `break` or `continue` belongs to, or the label that a `goto` jumps to. */
export function targetOf(jump: GoNode, go: GoView): GoNode | undefined {
  const label = jump.children[0]?.text;
  if (!label)
    return jump.type === "break_statement" ? jump.closest(...BREAKABLE) : jump.closest("for_statement");
  const owner = jump.closest(...FUNCTIONS);
  const labeled = go
    .all("labeled_statement", owner)
    .find((node) => node.child("label")?.text === label && node.closest(...FUNCTIONS) === owner);
  return jump.type === "goto_statement" ? labeled : labeled?.children[1];
}

interface PathQuestions {
  /**
   * Whether a path needs no following past this step: a simple statement, a `return`, or a part of
   * a header, such as a condition. Each step that can be reached is shown once.
   */
  settles(step: GoNode): boolean;
  /** The value of an `if` condition on these paths, where the caller knows it. */
  decides?(condition: GoNode): boolean | undefined;
}

/**
 * Follows every path from a statement to the end of its function, and gives the ways out that no
 * step settled: `return` statements, and the function's body for falling off its end. A path that
 * aborts is no way out.
 */
export function unsettledExits(start: GoNode, go: GoView, questions: PathQuestions): GoNode[] {
  return new PathSearch(start, go, questions).run();
}

/** Records what a condition's being true or false says about its operands, by their text. */
function assume(known: Map<string, boolean>, expression: GoNode, value: boolean): void {
  const condition = unparenthesized(expression);
  const operator = condition.child("operator")?.type;
  if (operator === "!") return assume(known, condition.children[0]!, !value);
  known.set(condition.text, value);
  if (operator === (value ? "&&" : "||")) for (const side of condition.children) assume(known, side, value);
}

/** `if shared { lock }` pairs with a later `if shared { unlock }`, and so does `locked = true`. */
function knownAt(start: GoNode): Map<string, boolean> {
  const known = new Map<string, boolean>();
  for (let node = start; node.parent && !FUNCTIONS.includes(node.type); node = node.parent) {
    const isBranch = node.field === "consequence" || node.field === "alternative";
    const condition = isBranch ? node.parent.child("condition") : undefined;
    if (condition) assume(known, condition, node.field === "consequence");
  }
  for (const statement of statementsOf(start.parent)) {
    const value = statement.child("right")?.children[0]?.type;
    const flag = (value === "true" || value === "false") && statement.child("left");
    if (flag && Math.abs(statement.row - start.row) <= 1) known.set(flag.text, value === "true");
  }
  return known;
}

class PathSearch {
  private readonly exits = new Set<GoNode>();
  private readonly entered = new Set<GoNode>();
  private readonly repeated = new Set<GoNode>();
  private readonly pending: GoNode[] = [];
  private known: Map<string, boolean> | undefined = undefined;

  constructor(
    private readonly start: GoNode,
    private readonly go: GoView,
    private readonly questions: PathQuestions,
  ) {}

  run(): GoNode[] {
    this.leave(this.start);
    for (let node = this.pending.pop(); node; node = this.pending.pop()) this.follow(node);
    return [...this.exits];
  }

  private enter(node: GoNode | undefined): void {
    if (!node || this.entered.has(node)) return;
    this.entered.add(node);
    this.pending.push(node);
  }

  private settles(step: GoNode | undefined): boolean {
    return step !== undefined && this.questions.settles(step);
  }

  private follow(node: GoNode): void {
    switch (node.type) {
      case "communication_case":
      case "expression_case":
      case "type_case":
      case "default_case":
      case "block": {
        if (this.settles(node.child("communication"))) return;
        const [first] = statementsOf(node);
        return first ? this.enter(first) : this.leave(node);
      }
      case "labeled_statement":
        return node.children[1] ? this.enter(node.children[1]) : this.leave(node);
      case "if_statement":
      case "expression_switch_statement":
      case "type_switch_statement":
      case "select_statement":
        return this.settles(node.child("initializer")) ? undefined : this.branch(node);
      case "for_statement":
        return this.settles(clauseOf(node)?.child("initializer")) ? undefined : this.repeat(node);
      case "break_statement":
      case "continue_statement":
      case "goto_statement":
        return this.jump(node);
      case "fallthrough_statement":
        return this.enter(node.parent && nextSibling(node.parent));
      default:
        if (this.settles(node) || aborts(node, this.go)) return;
        if (node.type === "return_statement") this.exits.add(node);
        else this.leave(node);
    }
  }

  private branch(statement: GoNode): void {
    const condition = statement.child("condition");
    if (this.settles(condition ?? statement.child("value"))) return;
    if (!condition) {
      const cases = statement.children.filter((child) => !child.field);
      for (const clause of cases) this.enter(clause);
      const hasDefault = cases.some((clause) => clause.type === "default_case");
      if (!hasDefault && statement.type !== "select_statement") this.leave(statement);
      return;
    }
    const value = this.questions.decides?.(condition) ?? this.valueOf(condition);
    if (value !== false) this.enter(statement.child("consequence"));
    if (value === true) return;
    const alternative = statement.child("alternative");
    if (alternative) this.enter(alternative);
    else this.leave(statement);
  }

  private valueOf(expression: GoNode): boolean | undefined {
    const condition = unparenthesized(expression);
    this.known ??= knownAt(this.start);
    if (condition.child("operator")?.type !== "!") return this.known.get(condition.text);
    const value = this.valueOf(condition.children[0]!);
    return value === undefined ? undefined : !value;
  }

  private jump(statement: GoNode): void {
    const target = targetOf(statement, this.go);
    if (!target) return;
    if (statement.type === "goto_statement") this.enter(target);
    else if (statement.type === "break_statement") this.leave(target);
    else this.repeat(target);
  }

  private repeat(loop: GoNode): void {
    if (this.repeated.has(loop)) return;
    this.repeated.add(loop);
    if (!isEndless(loop)) {
      if (this.settles(clauseOf(loop)?.child("condition") ?? loop.children[0])) return;
      this.leave(loop);
    }
    this.enter(loop.child("body"));
  }

  /** Goes on to whatever runs when a statement has finished. */
  private leave(node: GoNode): void {
    const parent = node.parent;
    if (!parent) return;
    if (FUNCTIONS.includes(parent.type)) return void this.exits.add(node);
    if (parent.type === "for_statement") return this.repeat(parent);
    if (node.field === "initializer" && parent.type !== "for_clause") return this.branch(parent);
    const next = parent.type === "block" || parent.type.endsWith("_case") ? nextSibling(node) : undefined;
    if (next) this.enter(next);
    else this.leave(parent);
  }
}

function clauseOf(loop: GoNode): GoNode | undefined {
  return loop.children[0]?.type === "for_clause" ? loop.children[0] : undefined;
}

export function nextSibling(node: GoNode): GoNode | undefined {
  const siblings = node.parent?.children ?? [];
  return siblings[firstFrom(siblings, node.end)];
}
