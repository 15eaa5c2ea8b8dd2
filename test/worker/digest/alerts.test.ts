import { writeFileSync } from "node:fs";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { editRepository } from "@/prisma/store/repositories/repositories";
import { subscribe } from "@/app/_server/subscribe";
import { sendDueDigests } from "@/worker/digest/due";
import { createOrganisation, goFile, inWeek, POLICY } from "@/test/reports/teams/support";
import { callCli } from "@/test/support/call-cli";
import { startChat } from "@/test/support/chat";
import { describeOnBothDatabases, openStore } from "@/test/support/database";
import { createGitRepo } from "@/test/support/git-repo";

const BUGS = `${POLICY}rules:\n  read-all: { severity: bug }\n`;
const TARGET = `${BUGS}targets:\n  - { rule: join, findings: 0, due: 2026-12-31 }\n`;
const MINUTE = 60_000;

describeOnBothDatabases("alerts", (dialect) => {
  let org, repo, chat, now;
  const log = { info() {}, warn() {} };
  const tick = (db = org.db) => sendDueDigests({ db, log, clock: () => now });
  const alerts = () =>
    chat.received
      .filter(({ kind }) => kind === "json")
      .map(({ body }) => JSON.parse(body))
      .filter(({ type }) => type !== "digest");
  const titles = () => alerts().map(({ title }) => title);
  const sync = async () => expect(await callCli(["sync"], org)).toMatchObject({ code: 0 });
  const land = (name, sites, message = undefined) =>
    repo.commit({ [`${name}/a.go`]: goFile(name, sites) }, { date: inWeek(10), message });
  async function syncAndTick() {
    await sync();
    await tick();
  }

  beforeEach(async () => {
    [org, repo, chat] = [await createOrganisation(dialect, TARGET), createGitRepo("shop"), await startChat()];
    now = inWeek(10).getTime() + 60 * MINUTE;
    for (const [name, value] of Object.entries<string>(chat.env)) vi.stubEnv(name, value);
    repo.commit(
      { CODEOWNERS: "/pay/ @acme/payments\n", "pay/old.go": goFile("old", { good: 1 }) },
      { date: inWeek(1) },
    );
    land("early", { bad: 1 });
    await callCli(["add", repo.dir], org);
  });
  afterEach(() => vi.unstubAllEnvs());

  test("a bug that lands is told once to each channel that covers it, whatever else is scored", async () => {
    await subscribe(org.db, "channel:json", {});
    await tick();
    await syncAndTick();
    await subscribe(org.db, "channel:json", { repo: "shop" });
    await subscribe(org.db, "channel:teams", { team: "payments" });
    await tick();
    expect(titles()).toEqual([]);

    const sha = land("pay", { bad: 2 }, "Ask @here");
    land("brief", { bad: 1 });
    land("brief", { good: 1 });
    land("other", { bad: 1, todo: 1 });
    await sync();
    await Promise.all([org, await openStore(org), await openStore(org)].map(({ db }) => tick(db)));
    await tick();
    expect(titles()).toEqual(["3 new bugs in shop"]);
    expect(alerts()[0].data.findings).toContainEqual(
      expect.objectContaining({
        path: "pay/a.go",
        source: "ioutil.ReadAll(nil)",
        fingerprint: expect.any(String),
        commit: expect.objectContaining({ sha }),
      }),
    );
    const toTeam = chat.received.filter(
      ({ kind, body }) => kind === "teams" && !body.includes("Idiometer 2026"),
    );
    expect(toTeam.map(({ body }) => body)).toEqual([expect.stringMatching(/2 new bugs in shop.*pay\/a\.go/)]);
    expect(toTeam[0].body).not.toMatch(/other\/a\.go|@here/);

    // A policy that makes bugs of old findings.
    writeFileSync(org.env.IDIOMETER_POLICY, `${BUGS}  no-todo: { severity: bug }\n`);
    await syncAndTick();
    expect(titles()).toHaveLength(1);
    land("last", { todo: 1 });
    await syncAndTick();
    expect(titles()).toEqual(["3 new bugs in shop", "1 new bug in shop"]);
  });

  test("each bug that a new commit brings is told once, whatever else the sync has", async () => {
    await sync();
    await subscribe(org.db, "channel:json", {});
    const paths = async () => {
      chat.received.length = 0;
      await syncAndTick();
      return alerts().flatMap(({ data }) => data.findings.map(({ path }) => path));
    };
    land("pay", { bad: 1 });
    writeFileSync(org.env.IDIOMETER_POLICY, `${BUGS}exclude: [old/]\nteams: { core: [early/] }\n`);
    expect(await paths()).toEqual(["pay/a.go"]);

    // An amended commit, which keeps the bug that was told and adds another.
    repo.git("reset", "--hard", "HEAD~1");
    const amended = { "pay/a.go": goFile("pay", { bad: 1 }), "new/a.go": goFile("n", { bad: 1 }) };
    repo.commit(amended, { date: inWeek(10), message: "Amended" });
    expect(await paths()).toEqual(["new/a.go"]);

    land("quiet", { ignored: 1 });
    expect(await paths()).toEqual([]);
    land("quiet", { bad: 1 });
    expect(await paths()).toEqual(["quiet/a.go"]);
  });

  test("a weakened config is told once, and not at a first sync", async () => {
    const weaken = (linters) =>
      repo.commit(
        { ".golangci.yml": `version: "2"\nlinters: { default: none, enable: [${linters}] }\n` },
        { date: inWeek(10) },
      );
    await subscribe(org.db, "channel:json", {});
    weaken("godot, gosec, lll");
    weaken("godot, gosec");
    await syncAndTick();
    const sha = weaken("godot");
    await syncAndTick();
    repo.git("commit", "--amend", "-m", "Reworded");
    await syncAndTick();
    expect(alerts()).toMatchObject([
      {
        type: "config.weakened",
        text: expect.stringContaining("shop turned off gosec"),
        data: { weakenings: [{ sha }] },
      },
    ]);
  });

  test("a target is told as it becomes at risk, and not when a policy sets one that is", async () => {
    await sync();
    await subscribe(org.db, "channel:json", {});
    await subscribe(org.db, "channel:slack", {});
    await tick();
    for (const name of ["pay", "more"]) {
      land(name, { badJoin: 1 });
      await syncAndTick();
    }
    expect(alerts()).toMatchObject([
      { type: "target.at_risk", title: expect.stringContaining("no join findings"), data: { value: 1 } },
    ]);
    writeFileSync(org.env.IDIOMETER_POLICY, TARGET.replace("findings: 0", "findings: 1"));
    await syncAndTick();
    expect(alerts()).toHaveLength(1);
    // The first may have come too soon after the digest, and met a 429.
    now += 2 * MINUTE;
    await expect
      .poll(async () => ((now += 60 * MINUTE), await tick(), chat.received.length), { timeout: 5000 })
      .toBe(4);
  });

  test("an alert is tried again, unless its repository was hidden meanwhile", async () => {
    await sync();
    await subscribe(org.db, "channel:json", {});
    await tick();
    for (const name of ["pay", "secret"]) {
      land(name, { bad: 1 });
      chat.answers.push({ status: 503 });
      await syncAndTick();
      if (name === "secret") await editRepository(org.db, "shop", { visibleTo: ["group:core"] });
      now += MINUTE;
      await tick();
    }
    land("later", { bad: 1 });
    await syncAndTick();
    expect(alerts().map(({ data }) => data.findings[0].path)).toEqual(["pay/a.go"]);
    expect(await org.db.delivery.count({ where: { content: { not: null } } })).toBe(0);

    await subscribe(org.db, "channel:json", {}, ["core"]);
    await tick();
    land("last", { bad: 1 });
    await syncAndTick();
    expect(alerts().map(({ data }) => data.findings[0].path)).toEqual(["pay/a.go", "last/a.go"]);
  });
});
