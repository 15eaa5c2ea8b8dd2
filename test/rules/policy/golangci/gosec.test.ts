import { expect, test } from "vitest";
import { only, placesOf, read, rulesOn } from "./support";

const CODE = `package a

import "os"

func f() {
	os.Mkdir("a", 0o755)
	defer os.Remove("a")
	os.Mkdir("b", 0o777) // #nosec G104
	os.Mkdir("c", 0o777) // #nosec
}
`;
const gosec = (settings: string) => only("gosec", `settings: { gosec: { ${settings} } }`);
const places = (rule: string, config: string) => placesOf(rule, { "a.go": CODE, ".golangci.yml": config });

test("G104 is those of errcheck's findings that gosec reports, and #nosec covers the checks that it names", async () => {
  expect(await places("errcheck", only("gosec"))).toEqual(["a.go:6"]);
  expect(await places("file-permissions", only("gosec"))).toEqual(["a.go:6", "a.go:8"]);
});

test("severity and confidence choose the checks", async () => {
  expect(await rulesOn(gosec("severity: high, confidence: high"))).toEqual(["insecure-tls"]);
});

test("the modes in `config` are followed, and its other entries are listed as not honoured", async () => {
  const config = gosec('config: { G301: "0755", global: { audit: true } }');
  expect(await places("file-permissions", config)).toEqual(["a.go:8"]);
  expect(read(config).coverage.ignored).toMatchObject([{ key: expect.stringMatching(/config.global$/) }]);
});
