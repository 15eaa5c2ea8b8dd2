import { expect, test } from "vitest";
import { parse } from "yaml";
import { nestGolangciConfig } from "@/app/policy/paste";

const CONFIG = '---\n# Ours.\nversion: "2"\n\nlinters:\n  enable:\n    - gosec\n';

test.each(["", "packs: []", "packs: []\n", "golangci:", "golangci: ", "packs: []\ngolangci:\n  "])(
  "a golangci-lint config that is pasted after %j lands under golangci",
  (before) => {
    for (const text of [CONFIG, CONFIG.replaceAll("\n", "\r\n")])
      expect(parse(before + nestGolangciConfig(text, before)).golangci).toEqual(parse(CONFIG));
  },
);

test("a policy is pasted as it is", () => {
  const policy = "golangci:\n  linters:\n    enable: [gosec]\n";
  expect(nestGolangciConfig(policy, "")).toBe(policy);
});
