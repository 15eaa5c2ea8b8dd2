// How to run the checker in CI and in hooks. Settings shows these, and the tests run their commands.

export interface Recipe {
  title: string;
  /** Where the text goes, from the top of the repository. */
  file: string;
  /** What else the user has to do or know. */
  note: string;
  text: string;
}

/** npm 12 installs from a URL only if that is allowed. Older versions ignore the option. */
export function installCommand(dashboard: string): string {
  return `npm install --global --allow-remote=all ${dashboard}/checker.tgz`;
}

function githubActions(dashboard: string): Recipe {
  return {
    title: "GitHub Actions",
    file: ".github/workflows/idiometer.yml",
    note: "It checks pull requests and merge queues. If the dashboard asks for sign-in, add a secret called IDIOMETER_TOKEN.",
    text: `name: Idiometer
on: [pull_request, merge_group]
permissions:
  contents: read
jobs:
  idiometer:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # --since needs the base commit
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          package-manager-cache: false
      - run: ${installCommand(dashboard)}
      - run: idiometer check --since "\${QUEUE_BASE:-origin/$GITHUB_BASE_REF}" --format github
        env:
          QUEUE_BASE: \${{ github.event.merge_group.base_sha }}
          IDIOMETER_POLICY: ${dashboard}
          IDIOMETER_TOKEN: \${{ secrets.IDIOMETER_TOKEN }}
`,
  };
}

/**
 * GitLab finds what is new by comparing two reports, so each lists every finding. A merged-results
 * pipeline checks out a merge with the target's newest commit, which is then the right base.
 */
function gitlab(dashboard: string): Recipe {
  return {
    title: "GitLab CI",
    file: ".gitlab-ci.yml",
    note: "It also runs on target branches, without failing on findings, because the Code Quality widget needs their report. If the dashboard asks for sign-in, add a masked variable called IDIOMETER_TOKEN.",
    text: `idiometer:
  image: node:24
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
    - if: $CI_COMMIT_BRANCH && $CI_COMMIT_REF_PROTECTED == "true"
  variables:
    GIT_DEPTH: 0 # --since needs the base commit
    IDIOMETER_POLICY: ${dashboard}
  script:
    - ${installCommand(dashboard)}
    - idiometer check --format gitlab > code-quality.json || test $? = 1
    - BASE="\${CI_MERGE_REQUEST_TARGET_BRANCH_SHA:-$CI_MERGE_REQUEST_DIFF_BASE_SHA}"
    - if [ -n "$BASE" ]; then idiometer check --since "$BASE"; fi
  artifacts:
    when: always
    reports:
      codequality: code-quality.json
`,
  };
}

function gitHook(dashboard: string): Recipe {
  return {
    title: "Git hook",
    file: ".git/hooks/pre-commit",
    note: "Make the file executable. While the dashboard is down, the hook uses the last copy of the policy.",
    text: `#!/bin/sh
exec idiometer check --staged --policy ${dashboard}
`,
  };
}

function preCommit(dashboard: string): Recipe {
  return {
    title: "pre-commit framework",
    file: ".pre-commit-config.yaml",
    note: "Run pre-commit install in each clone.",
    text: `repos:
  - repo: local
    hooks:
      - id: idiometer
        name: Idiometer
        entry: idiometer check --staged --policy ${dashboard}
        language: system
        pass_filenames: false
        always_run: true
        verbose: true # shows warnings too
`,
  };
}

/** Claude Code hands a hook's standard error to the agent if the hook exits with 2. */
function codingAgent(dashboard: string): Recipe {
  const command = [
    // The agent has been sent back once already. Blocking it again could go on for ever.
    `grep -q '"stop_hook_active": *true' && exit 0`,
    // Agents commit too, so the base is the default branch where the clone knows it.
    `cd "$CLAUDE_PROJECT_DIR" && idiometer check --since "$(git rev-parse -q --verify origin/HEAD || echo HEAD)" --weakening fail --policy ${dashboard} >&2 || exit 2`,
  ].join("; ");
  const settings = { hooks: { Stop: [{ hooks: [{ type: "command", command }] }] } };
  return {
    title: "Coding agent (Claude Code)",
    file: ".claude/settings.json",
    note: "When the agent is about to finish, it is sent back with the branch's new findings, suppressions and config weakenings.",
    text: `${JSON.stringify(settings, null, 2)}\n`,
  };
}

/** `dashboard` is its address, with no slash at the end. */
export function listRecipes(dashboard: string): Recipe[] {
  return [githubActions, gitlab, gitHook, preCommit, codingAgent].map((recipe) => recipe(dashboard));
}
