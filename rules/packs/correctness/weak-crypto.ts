import { argumentsOf, stringValue } from "@/rules/go/syntax";
import { oneOfGosec } from "@/rules/gosec";
import { defineRule, using } from "@/rules/rule";
import { commonLinters } from "@/rules/sources";

const HASH = { use: "G401", instead: "crypto/sha256", kind: "weak" };
const CIPHER = { use: "G405", instead: "crypto/aes", kind: "weak" };
const OLD_HASH = { ...HASH, use: "G406", kind: "deprecated and weak" };

/** For each package, gosec's checks of its import and of its use. */
const WEAK = new Map([
  ["crypto/md5", { check: "G501", ...HASH }],
  ["crypto/des", { check: "G502", ...CIPHER }],
  ["crypto/rc4", { check: "G503", ...CIPHER }],
  ["crypto/sha1", { check: "G505", ...HASH }],
  ["golang.org/x/crypto/md4", { check: "G506", ...OLD_HASH }],
  ["golang.org/x/crypto/ripemd160", { check: "G507", ...OLD_HASH }],
]);
const SOUND = ["crypto/sha256", "crypto/sha512", "crypto/sha3", "crypto/aes"];
const STARTS = /^(?:New|Sum)/;

export default defineRule({
  id: "weak-crypto",
  severity: "design",
  optIn: true,
  peers: [
    oneOfGosec("G401", ["medium", "high"], "Use of weak cryptographic primitive"),
    oneOfGosec("G403", ["medium", "high"], "RSA keys should be at least 2048 bits"),
    oneOfGosec("G405", ["medium", "high"], "Use of weak cryptographic primitive"),
    oneOfGosec("G406", ["medium", "high"], "Use of deprecated weak cryptographic primitive"),
    ...[...WEAK].map(([path, { check, kind }]) =>
      oneOfGosec<Record<string, never>>(
        check,
        ["medium", "high"],
        `Blocklisted import ${path}: ${kind} cryptographic primitive`,
      ),
    ),
  ],
  docs: {
    summary: "Do not use broken hashes and ciphers, or short RSA keys.",
    site: "An import of a hash or a cipher, a call that starts one, and `rsa.GenerateKey` with a written size.",
    why: "MD5, SHA-1, DES, RC4 and RSA keys under 2048 bits can be forged or cracked with rented hardware.",
    bad: 'import "crypto/md5"\n\nfunc digest(data []byte) [16]byte {\n\treturn md5.Sum(data)\n}',
    good: 'import "crypto/sha256"\n\nfunc digest(data []byte) [32]byte {\n\treturn sha256.Sum256(data)\n}',
    source: commonLinters,
    notes: "Where a protocol prescribes the hash, suppress the finding and say so.",
  },
  visit: {
    import_spec(spec, go) {
      const path = stringValue(spec.child("path")) ?? "";
      const weak = WEAK.get(path);
      if (weak)
        go.expect(spec, false, `import ${weak.instead}, not ${path}`, { words: { check: weak.check } });
      else if (SOUND.includes(path)) go.expect(spec, true, "");
    },
    call_expression: using([...WEAK.keys(), ...SOUND, "crypto/rsa"], (call, go) => {
      const { path = "", name = "" } = go.member(call.children[0]) ?? {};
      const weak = WEAK.get(path);
      const bits = argumentsOf(call)[1];
      if (path === "crypto/rsa" && name === "GenerateKey" && bits?.type === "int_literal") {
        const isLong = Number(go.evaluate(bits).value) >= 2048;
        go.expect(call, isLong, "generate a key of at least 2048 bits", { words: { check: "G403" } });
      } else if (weak && STARTS.test(name)) {
        go.expect(call, false, `use ${weak.instead}, not ${path}`, { words: { check: weak.use } });
      } else if (SOUND.includes(path) && STARTS.test(name)) go.expect(call, true, "");
    }),
  },
});
