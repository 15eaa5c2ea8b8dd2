/** Which assignments to a function's variables can be read later. It works backwards from the end of the function. */
import { firstFrom } from "./comments";
import { targetOf } from "./control-flow";
import type { GoNode } from "./node";
import { parametersIn, specsOf, statementsOf } from "./syntax";
import type { GoView } from "./view";

/** One place where a variable is named. `x += 1` both reads and writes it. */
export interface Access {
  name: GoNode;
  variable: GoNode;
  reads: boolean;
  writes: boolean;
}

export function accessAt(name: GoNode, variable: GoNode): Access {
  const parent = name.parent!;
  const isCounted = parent.type === "inc_statement" || parent.type === "dec_statement";
  const isTarget = parent.type === "expression_list" && parent.field === "left";
  const operator = isTarget ? parent.parent?.child("operator")?.type : undefined;
  const writes = isCounted || isTarget || (parent.type === "var_spec" && parent.child("value") !== undefined);
  return {
    name,
    variable,
    writes,
    reads: !writes || isCounted || (operator !== undefined && operator !== "="),
  };
}

/** The locals that are written again after their declaration. The compiler sees to it that the others are read. */
export function reassignedVariables(go: GoView): GoNode[] {
  const variables = new Set<GoNode>();
  for (const type of [
    "assignment_statement",
    "short_var_declaration",
    "inc_statement",
    "dec_statement",
  ] as const) {
    for (const statement of go.all(type)) {
      for (const target of statement.child("left")?.children ?? statement.children) {
        const variable = target.type === "identifier" ? go.declarationOf(target) : undefined;
        if (variable && variable !== target && variable.parent?.field !== "alias") variables.add(variable);
      }
    }
  }
  return [...variables];
}

/** A set of variables, one bit for each. */
type Live = bigint;

class Liveness {
  readonly unread = new Set<Access>();
  private readonly names: GoNode[];
  private readonly bits = new Map<GoNode, Live>();
  /** What is live at each label and at the top of each loop, as far as is known. */
  private readonly entries = new Map<GoNode, Live>();
  private readonly exits = new Map<GoNode, Live>();
  private readonly continues = new Map<GoNode, Live>();
  private results: Live = 0n;
  private hasGrown = false;

  constructor(
    private readonly accesses: readonly Access[],
    private readonly go: GoView,
  ) {
    this.names = accesses.map(({ name }) => name);
    for (const { variable } of accesses)
      if (!this.bits.has(variable)) this.bits.set(variable, 1n << BigInt(this.bits.size));
  }

  run(owner: GoNode): void {
    for (const { name } of parametersIn(owner.child("result")))
      this.results |= (name && this.bits.get(name)) ?? 0n;
    // A jump backwards sees what the pass before found at its target.
    do {
      this.hasGrown = false;
      this.unread.clear();
      this.before(owner.child("body"), 0n);
    } while (this.hasGrown);
  }

  /** A stretch of code with no branches. It reads before it writes. */
  private step(node: GoNode | undefined, after: Live): Live {
    if (!node) return after;
    let [read, written] = [0n, 0n];
    for (let at = firstFrom(this.names, node.start), end = firstFrom(this.names, node.end); at < end; at++) {
      const access = this.accesses[at]!;
      const bit = this.bits.get(access.variable)!;
      if (access.writes && !(after & bit)) this.unread.add(access);
      if (access.writes) written |= bit;
      if (access.reads) read |= bit;
    }
    return (after & ~written) | read;
  }

  private enter(target: GoNode, live: Live): Live {
    const known = this.entries.get(target) ?? 0n;
    this.hasGrown ||= (known | live) !== known;
    this.entries.set(target, known | live);
    return live;
  }

  private sequence(body: GoNode, after: Live): Live {
    return statementsOf(body).reduceRight((live, statement) => this.before(statement, live), after);
  }

  /** Even a loop with no condition is taken to end, as the linters do. */
  private loop(loop: GoNode, after: Live): Live {
    const body = loop.child("body");
    const header = loop.children[0] === body ? undefined : loop.children[0];
    const clause = header?.type === "for_clause" ? header : undefined;
    const next = this.step(clause?.child("update"), this.entries.get(loop) ?? 0n);
    this.exits.set(loop, after);
    this.continues.set(loop, next);
    const inside = this.before(body, next);
    if (header?.type === "range_clause")
      return this.step(
        header.child("right"),
        this.enter(loop, this.step(header.child("left"), inside) | after),
      );
    const top = this.enter(loop, this.step(clause ? clause.child("condition") : header, inside | after));
    return this.step(clause?.child("initializer"), top);
  }

  private choice(statement: GoNode, after: Live): Live {
    this.exits.set(statement, after);
    const clauses = statement.children.filter(({ type }) => type.endsWith("_case"));
    let live = clauses.some(({ type }) => type === "default_case") ? 0n : after;
    let below = after;
    for (const clause of clauses.toReversed()) {
      below = this.sequence(clause, clause.children.at(-1)?.type === "fallthrough_statement" ? below : after);
      live |= this.step(clause.child("value") ?? clause.child("communication"), below);
    }
    return this.step(statement.child("initializer"), this.step(statement.child("value"), live));
  }

  private before(node: GoNode | undefined, after: Live): Live {
    switch (node?.type) {
      case "block":
        return this.sequence(node, after);
      case "labeled_statement":
        return this.enter(node, this.before(node.children[1], after));
      case "if_statement": {
        const either =
          this.before(node.child("consequence"), after) | this.before(node.child("alternative"), after);
        return this.step(node.child("initializer"), this.step(node.child("condition"), either));
      }
      case "for_statement":
        return this.loop(node, after);
      case "expression_switch_statement":
      case "type_switch_statement":
      case "select_statement":
        return this.choice(node, after);
      case "break_statement":
      case "continue_statement":
      case "goto_statement": {
        const targets = {
          break_statement: this.exits,
          continue_statement: this.continues,
          goto_statement: this.entries,
        };
        const target = targetOf(node, this.go);
        return (target && targets[node.type].get(target)) ?? 0n;
      }
      case "return_statement":
        return node.children.length > 0 ? this.step(node, 0n) : this.results;
      case "var_declaration":
        return specsOf(node).reduceRight((live, spec) => this.step(spec, live), after);
      default:
        return this.step(node, after);
    }
  }
}

/** The writes that no read can follow. `accesses` has all those of some variables of `owner`, none in a function literal. */
export function unreadWrites(owner: GoNode, accesses: readonly Access[], go: GoView): ReadonlySet<Access> {
  const liveness = new Liveness(
    accesses.toSorted((a, b) => a.name.start - b.name.start),
    go,
  );
  liveness.run(owner);
  return liveness.unread;
}
