import { expect, test } from "vitest";
import { sitesIn } from "@/test/support/sources";

test.each([
  ["mixed-caps", "const DNS_TYPE_SOA = 6", "write DNS_TYPE_SOA in mixed caps: DNSTypeSoa"],
  ["mixed-caps", "var _row_count int", "write _row_count in mixed caps: _rowCount"],
  ["mixed-caps", "var range_ int", "rename range_ so that it needs no underscore"],
  ["no-stutter", "type GCMNonce int", "as in gcm.Nonce"],
  ["no-stutter", "type GCMWithNonce int", "find a name that does not repeat"],
  ["canonical-method", "func (T) Read(p []byte) int { return 0 }", "declare it as Read([]byte) (int, error)"],
  ["printf-args", 'import "fmt"\nvar s = fmt.Sprintf("%*d", 1)', "no argument is left for %*d"],
  ["bool-ops", "var b = x != 1 || x != 2", "x cannot be both 1 and 2, so this is always true: use &&"],
])("%s advises on `%s`", async (id, code, advice) => {
  const sites = await sitesIn({ "a.go": `package gcm\n\n${code}\n` }, id);
  expect(sites.map((site) => site.message)).toEqual([expect.stringContaining(advice)]);
});

test("package-doc sends a large package's comment where doc-file accepts it", async () => {
  const files = Object.fromEntries([..."abcde"].map((name) => [`${name}.go`, "package shop\n"]));
  const [{ message }] = await sitesIn(files, "package-doc");
  expect(message).toContain("doc.go");
  const [named] = await sitesIn({ ...files, "shop.go": "package shop\n" }, "package-doc");
  expect(named).toMatchObject({ path: "shop.go", message: expect.not.stringContaining("doc.go") });
});
