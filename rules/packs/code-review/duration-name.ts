import { declaredNames } from "@/rules/go/names";
import { formatType } from "@/rules/go/types/format";
import { isTypeOrPointer } from "@/rules/go/types/predicates";
import { defineRule } from "@/rules/rule";
import { reviveRules } from "@/rules/sources";

const STATICCHECK_UNIT = /(?:Secs?|Seconds|[MU]secs?|Millis?|Milliseconds|Microseconds|MS|Ms)$/;
const UNIT = /(?:Hours?|Mins?|Minutes?|Secs?|Seconds?|[MU]secs?|Millis?|Milliseconds?|Microseconds?|MS|Ms)$/;
const MESSAGE = `var {name} is of type {type}; don't use unit-specific suffix "{unit}"`;

export default defineRule({
  id: "duration-name",
  severity: "style",
  peers: [
    { linter: "revive", check: "time-naming", message: MESSAGE, when: ({ form }) => form === "spec" },
    {
      linter: "staticcheck",
      check: "ST1011",
      message: MESSAGE,
      when: ({ name = "" }) => STATICCHECK_UNIT.test(name),
    },
  ],
  docs: {
    summary: "Leave the unit out of the name of a `time.Duration`.",
    site: "A variable, constant, field or parameter of type `time.Duration` that has a unit in its name, or whose declaration mentions `time`.",
    why: "A duration carries its own unit. `timeoutSecs` invites a caller to pass 5, which is five nanoseconds.",
    bad: `import "time"

var timeoutSecs = 5 * time.Second`,
    good: `import "time"

var timeout = 5 * time.Second`,
    source: reviveRules,
    notes:
      "Outside `var` and `const`, a name such as `delayMin` or `oneHour` is taken to mean a minimum or an amount, and complies.",
  },
  visit: {
    source_file(_, go) {
      const usesTime = go.mayUse("time") || go.mayUse("flag");
      for (const node of declaredNames(go)) {
        const name = node.text;
        const declaration = node.field === "name" ? node.parent! : node.parent!.parent!;
        const form = declaration.type.endsWith("_spec") ? "spec" : "other";
        const unit = (form === "spec" ? UNIT : STATICCHECK_UNIT).exec(name)?.[0];
        if (declaration.child("parameters") || declaration.type.startsWith("type_")) continue;
        if (!unit && !(usesTime && /time\.|Duration/.test(declaration.text))) continue;
        const type = go.typeOf(node);
        if (!isTypeOrPointer(type, "time.Duration")) continue;
        go.expect(node, !unit, `drop ${unit} from ${name}: a time.Duration has no one unit`, {
          words: { name, type: formatType(type), unit, form },
        });
      }
    },
  },
});
