import { expect, test } from "vitest";
import { clueFinder } from "@/checker/engine/source/clues";

const hasClue = clueFinder([{ words: ["Errorf"], path: "fmt" }, { words: ["Now", "Sub"] }]);

test.each([
  ["fmt.Errorf()", "fmt", true],
  ["f.Errorf()", "f", true],
  ["Errorf()", ".", true],
  ["fmt.\n\tErrorf()", "fmt", true],
  ["fmt /* a */.Errorf()", "fmt", true],
  ["t.Errorf(); fmt.Errorf()", "fmt", true],
  ["t.Errorf(fmt.Sprint())", "fmt", false],
  ["myfmt.Errorf(); fmt.Errorfs()", "fmt", false],
  ["clock.Now().Sub(t)", "fmt", true],
  ["clock.Now().Subscribe(éSub)", "fmt", false],
])("%j, with fmt imported as %s, may have a site: %s", (code, name, expected) => {
  expect(hasClue(Buffer.from(code), [[name, "fmt"]])).toBe(expected);
});

test("a member needs its import", () => {
  expect(hasClue(Buffer.from("fmt.Errorf()"), [["fmt", "example.com/fmt"]])).toBe(false);
});
