import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { git, idiometer, print, seconds } from "./measure";

const REPLACED_COMMITS = 12;

const CUSTOM_RULES = {
  "a new `use` rule": "{ use: sort.Strings }",
  "a new `use` rule for a package": "{ use: io/ioutil.* }",
  "a new `use` rule with sites all over": "{ use: fmt.Errorf }",
  "a new `pattern` rule": '{ pattern: "time.Now().Sub($T)" }',
};

interface Setting {
  /** A store that has scored the remote, under `policy`. */
  data: string;
  remote: string;
  policy: string;
  coldCpu: number;
}

/** Makes a store look as the release before would have left it, had `edit` been the difference. */
function asOlderRelease(store: string, edit: (history: { fingerprint: string; policy: string }) => void) {
  const db = new Sqlite(store);
  const history = db.prepare("SELECT fingerprint, policy FROM History").get() as Parameters<typeof edit>[0];
  edit(history);
  db.prepare("UPDATE History SET fingerprint = :fingerprint, policy = :policy").run(history);
  db.exec("UPDATE Repository SET scoredFrom = NULL").close();
}

function forcePush(remote: string) {
  const identity = ["-c", "user.name=Bench", "-c", "user.email=bench@example.com"];
  let tip = git(remote, "rev-parse", `HEAD~${REPLACED_COMMITS}`);
  for (let back = REPLACED_COMMITS - 1; back >= 0; back--)
    tip = git(remote, ...identity, "commit-tree", "-m", "Again", "-p", tip, `HEAD~${back}^{tree}`);
  git(remote, "update-ref", "HEAD", tip);
}

/** What each kind of change costs against a cold sync. Each starts from the store as it is now. */
export async function benchChanges({ data, remote, policy, coldCpu }: Setting) {
  const [store, snapshot, policyFile] = [join(data, "idiometer.db"), `${data}.db`, `${data}.yaml`];
  copyFileSync(store, snapshot);
  async function bench(label: string, prepare: () => unknown, addedPolicy = "") {
    writeFileSync(policyFile, policy + addedPolicy);
    prepare();
    const { cpu } = await idiometer(data, ["sync"], { env: { IDIOMETER_POLICY: policyFile } });
    print(label, `${seconds(cpu)} CPU, ${((100 * cpu) / coldCpu).toFixed(0)}% of a cold sync's`);
    copyFileSync(snapshot, store);
  }
  for (const [label, avoid] of Object.entries(CUSTOM_RULES))
    await bench(label, () => undefined, `custom: [{ id: bench, avoid: ${avoid} }]\n`);
  await bench("a release that changes one rule", () =>
    asOlderRelease(
      store,
      (old) => (old.fingerprint = old.fingerprint.replace(/"mixed-caps":\{"inputs":"/, "$&old")),
    ),
  );
  await bench("a release that changes only prose", () =>
    asOlderRelease(store, (old) => (old.policy = old.policy.replace('"summary":"', "$&Old. "))),
  );
  const tip = git(remote, "rev-parse", "HEAD");
  await bench(`a force-push of ${REPLACED_COMMITS} commits`, () => forcePush(remote));
  git(remote, "update-ref", "HEAD", tip);
}
