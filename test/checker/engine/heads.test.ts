import { expect, test } from "vitest";
import { headOf } from "@/checker/engine/source/heads";
import { splitFile } from "@/checker/engine/source/source-file";

test.each([
  ["// F does.\nfunc F(a int) {\n\tvar b int\n} // done", "func F"],
  ["func (s *Shelf[K, V]) Take() {}", "func (s *Shelf[K, V]) Take"],
  ["func Map[T any]() {}", "func Map"],
  ["var text = `\nfunc g() {}\n`", "var text"],
  ["const a = 1 +\n\t2", "const a"],
  ["func f() {}\nfunc g() {}", undefined],
  ["func f() {\n}\n\tvar g int", undefined],
  ["func f() {}; func g() {}", undefined],
  ["var (\n\ta int\n)", undefined],
  ["func größe() {}", undefined],
  ["// Only a comment.", undefined],
])("the head of %j is %s", (code, expected) => {
  const file = splitFile("a.go", Buffer.from(`package a\n\n${code}\n`));
  expect(headOf(file, file.chunks[1])?.text).toBe(expected);
});
