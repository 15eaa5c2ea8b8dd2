import { defineRule } from "@/rules/rule";
import { goAdvice } from "@/rules/sources";

const CONFIGURATION =
  /(?:^|\/)(?:\.golangci\.(?:ya?ml|toml|json)|staticcheck\.conf|\.?revive\.toml|\.gometalinter\.json|\.gosec\.json)$/;
const AUTOMATION = [
  /^(?:[^/]+\/)?(?:(?:GNU)?makefile[^/]*|[^/]+\.mk|\.?justfile|taskfile[^/]*\.ya?ml|Earthfile|Jenkinsfile)$/i,
  /^\.(?:github\/(?:workflows|actions)|(?:gitea|forgejo)\/workflows|gitlab|circleci|buildkite|woodpecker|semaphore)\/.+\.ya?ml$/,
  /^\.?(?:travis|gitlab-ci|drone|cirrus|woodpecker|appveyor|azure-pipelines|bitbucket-pipelines|cloudbuild|pre-commit-config|lefthook)\.ya?ml$/,
  /^\.ci\/[^/]+$|^(?:(?:scripts?|hack|ci|build|tools)\/)?[^/]+\.(?:sh|bash)$/,
];
const THIRD_PARTY = /(?:^|\/)(?:vendor|testdata|Godeps|node_modules)\//;
const ANALYSER =
  /\b(?:golangci|staticcheck|revive|golint|gosec|errcheck|gometalinter|go-?critic|nilaway|codeql-action\/analyze|go-vet)\b|\bgo\w*[)}"]*\s+(?:tool\s+)?vet\b/i;

function runsAnalyser(text: string): boolean {
  return ANALYSER.test(text) && ANALYSER.test(text.replace(/(?:^|[ \t])#.*/gm, ""));
}

export default defineRule({
  id: "linter-configured",
  severity: "design",
  peers: [],
  docs: {
    summary: "Run a static analysis tool on the code.",
    site: "The repository.",
    why: "Analysers find real mistakes that compile and pass the tests. Set up in the repository, they run for everyone and on every change.",
    bad: `-- Makefile --
check:
	go test ./...
-- shop.go --
package shop`,
    good: `-- Makefile --
check:
	go vet ./...
	go test ./...
-- shop.go --
package shop`,
    source: goAdvice,
    notes:
      "A configuration file of golangci-lint, staticcheck, revive or gosec is enough. So is `go vet` or another well-known analyser, outside a comment, in a CI workflow, a Makefile, a task file, a pre-commit configuration or a build script.",
  },
  reads: (path) =>
    (CONFIGURATION.test(path) || AUTOMATION.some((kind) => kind.test(path))) && !THIRD_PARTY.test(path),
  judgeProject({ texts }, judge) {
    const hasLinter = [...texts].some(([path, text]) => CONFIGURATION.test(path) || runsAnalyser(text));
    judge.expect({ path: "." }, hasLinter, "run go vet, staticcheck or golangci-lint in CI or the Makefile");
  },
});
