const GOLANGCI_CONFIG = /^linters(?:-settings)?\s*:/m;

/** Puts a pasted golangci-lint config under the policy's key `golangci`. `before` is the text up to the cursor. */
export function nestGolangciConfig(pasted: string, before: string): string {
  if (!GOLANGCI_CONFIG.test(pasted)) return pasted;
  const lineEnd = before === "" || before.endsWith("\n") ? "" : "\n";
  const key = /(?:^|\n)golangci:\s*$/.test(before) ? "" : "golangci:\n";
  const config = pasted.replace(/^\uFEFF/, "").replace(/^---\s*\n/m, "");
  return `${lineEnd}${key}${config.trimEnd().replace(/^(?=.)/gm, "  ")}\n`;
}
