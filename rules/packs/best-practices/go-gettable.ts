import { stringValue } from "@/rules/go/syntax";
import { defineRule } from "@/rules/rule";
import { bestPractices } from "@/rules/sources";

const MODULE_LINE = /^\s*module\b(?:\s*\(\s*|[ \t]*)["`]?([^\s"`)]+)/m;
const IGNORED_FOLDER = /(?:^|\/)(?:vendor|testdata|Godeps|[_.][^/]*)\//;
// The Go distribution's own modules, which are never fetched.
const RESERVED = ["std", "cmd"];

export default defineRule<{ relative?: string }>({
  id: "go-gettable",
  severity: "design",
  peers: [],
  oneSitePer: "file",
  docs: {
    summary: "Name modules and imports so that `go get` can find them.",
    site: "A `go.mod`, and each file with imports.",
    why: "The go tool finds code by the host at the start of its path. A module without one cannot be installed or required by others, and a relative import does not build in a module at all.",
    bad: `-- go.mod --
module shop
-- shop.go --
package shop

import _ "./tax"`,
    good: `-- go.mod --
module example.com/shop
-- shop.go --
package shop

import _ "example.com/shop/tax"`,
    source: bestPractices,
  },
  visit: {
    import_declaration(declaration, go) {
      const specs = go.all("import_spec", declaration);
      for (const spec of specs) {
        const path = stringValue(spec.child("path")) ?? "";
        if (/^\.\.?(?:\/|$)/.test(path)) return go.fact(spec, { relative: path });
      }
      if (specs.length > 0) go.fact(declaration, {});
    },
  },
  judgeFile({ facts }, judge) {
    const site = facts.find(({ data }) => data.relative) ?? facts[0];
    if (site) judge.expect(site, !site.data.relative, `import ${site.data.relative} by its full path`);
  },
  reads: (path) => /(?:^|\/)go\.mod$/.test(path) && !IGNORED_FOLDER.test(path),
  judgeProject({ texts }, judge) {
    for (const [path, text] of texts) {
      const match = MODULE_LINE.exec(text.replace(/\/\/.*/g, ""));
      const module = match?.[1];
      if (!module || RESERVED.includes(module)) continue;
      const line = match.input.slice(0, match.index + match[0].length).split("\n").length;
      const advice = `start the module path with the host that serves it, as in example.com/${module}`;
      judge.expect({ path, line }, /^[^/.]+\.[^/]/.test(module), advice);
    }
  },
});
