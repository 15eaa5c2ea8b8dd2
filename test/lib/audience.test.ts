import { expect, it } from "vitest";
import { parseListedLine } from "@/cli/repositories/list-file";
import { parseAudience, parseGroups } from "@/lib/audience";

it("reads a limit as people type it", () => {
  expect(
    parseAudience([" Ann@Example.com,\u00a0group: Core Team ,", "\u200b@example.com\r\nann@example.com"]),
  ).toEqual(["ann@example.com", "group:Core Team", "@example.com"]);
  expect(parseGroups(["group:a, b", "a", ""])).toEqual(["a", "b"]);
});

it.each([
  "payments",
  "group:",
  "a@x.org b@x.org",
  "group:a group:b",
  "group:a; group:b",
  "group:payments ann@example.com",
  "group:a @example.com",
  "sub:7 *",
  "group:ops@example.com ann@example.com",
])("refuses %j by name", (entry) =>
  expect(() => parseAudience(["*", entry])).toThrow(`${JSON.stringify(entry)} names nobody`),
);

it("a line of a list sets a limit, lifts it, or leaves it", () => {
  const limitOf = (options: string) => parseListedLine(`github.com/acme/shop ${options}`.trim()).visibleTo;
  expect(limitOf('--visible-to group:a --team t --visible-to "group:b c"')).toEqual(["group:a", "group:b c"]);
  expect([limitOf("--no-visible-to"), limitOf("")]).toEqual([null, undefined]);
});

it("keeps a group that is named by an address, and refuses groups that lack a comma", () => {
  expect(parseAudience(["group:ops@example.com"])).toEqual(["group:ops@example.com"]);
  expect(() => parseGroups(["group:a group:b"])).toThrow("Put commas between groups");
});
