import { declaredNames } from "@/rules/go/names";
import { typeOfName } from "@/rules/go/written-type";
import { defineRule, using } from "@/rules/rule";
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
      lacks: "a name whose declaration does not show that it is a duration",
    },
  ],
  docs: {
    summary: "Leave the unit out of the name of a `time.Duration`.",
    site: "A variable, constant, field or parameter whose declaration shows that it is a `time.Duration`.",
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
    source_file: using(["time", "flag"], (_, go) => {
      declaredNames(go).forEach((node) => {
        const type = node.parent?.child("parameters") ? undefined : typeOfName(node, go);
        if (type !== "time.Duration" && type !== "*time.Duration") return;
        const name = node.text;
        const form = node.parent?.type.endsWith("_spec") ? "spec" : "other";
        const unit = (form === "spec" ? UNIT : STATICCHECK_UNIT).exec(name)?.[0];
        go.expect(node, !unit, `drop ${unit} from ${name}: a time.Duration has no one unit`, {
          words: { name, type, unit, form },
        });
      });
    }),
  },
});
