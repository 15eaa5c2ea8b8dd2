import { baseType } from "@/rules/go/syntax";
import { defineRule } from "@/rules/rule";
import { uberGuide } from "@/rules/sources";

export default defineRule({
  id: "no-embedded-mutex",
  severity: "design",
  peers: [
    {
      linter: "embeddedstructfieldcheck",
      message: "sync.{name} should not be embedded",
      settings: ["forbid-mutex"],
      follow: (settings) => (settings["forbid-mutex"] === true ? {} : undefined),
    },
  ],
  docs: {
    summary: "Give a struct's mutex a name instead of embedding it.",
    site: "A field that is a `sync.Mutex` or a `sync.RWMutex`.",
    why: "Embedding makes `Lock` and `Unlock` methods of the struct, so anyone who holds it can take its lock, and how it is guarded can no longer change.",
    bad: `import "sync"

type Cache struct {
	sync.Mutex
}`,
    good: `import "sync"

type Cache struct {
	mu sync.Mutex
}`,
    source: uberGuide,
  },
  visit: {
    field_declaration(field, go) {
      const type = go.mayUse("sync") ? baseType(field.child("type")!) : undefined;
      if (!go.isMember(type, "sync", ["Mutex", "RWMutex"])) return;
      go.expect(field, field.child("name") !== undefined, "name the mutex, such as mu", {
        words: { name: go.member(type)?.name },
      });
    },
  },
});
