/** A heading for a repository's `policyError`, which is about its `.idiometer.yaml` or its golangci-lint config. */
export function policyErrorTitle(error: string): string {
  const file = /^([^:\n]+):\d+:\d+: /.exec(error)?.[1] ?? ".idiometer.yaml";
  return file === ".idiometer.yaml"
    ? "Its policy is broken, so the last good policy applies"
    : "Its golangci-lint config cannot be read";
}
