import { writeFile } from "node:fs/promises";
import type { Command } from "commander";
import { collect } from "@/cli/collect";
import { parseGroups } from "@/lib/audience";
import { UsageError } from "@/lib/errors";
import type { MailSettings } from "@/worker/digest/mail-settings";
import { print, printError, warn, write } from "@/cli/output";
import { type QueryOptions, WEEK_OPTION, withQueryOf, withSubjectOptions } from "./report-options";

interface Options extends QueryOptions {
  out?: string;
  send?: boolean;
  group?: string[];
}

async function preview({ out, send: _send, group = [], ...options }: Options): Promise<void> {
  const { linkBase } = await import("@/reports/digest/address");
  const { previewDigest } = await import("@/reports/digest/compose");
  const { describeLeftOut } = await import("@/reports/digest/recipients");
  const { digest, leftOut } = await withQueryOf(options, (db, query) =>
    previewDigest(db, query, linkBase(), { groups: parseGroups(group) }),
  );
  const note = `This is what a subscriber gets. ${describeLeftOut(leftOut)} Use --group to include them.`;
  if (!digest) throw new UsageError(note);
  if (leftOut.length > 0) printError(note);
  const { html, text, report } = digest;
  if (out === undefined) return write(text);
  await writeFile(out, /\.txt$/i.test(out) ? text : html).catch((error: Error) => {
    throw new UsageError(`--out: cannot write ${out}: ${error.message}`);
  });
  printError(`Wrote the digest of ${report.period.id} to ${out}.`);
}

async function settingsForSending({ team, repo, group }: Options): Promise<MailSettings | undefined> {
  if (team !== undefined || repo !== undefined || group) {
    throw new UsageError(
      "--send gives each subscriber their own digest; --team, --repo and --group are for previews.",
    );
  }
  const { mailSettings } = await import("@/worker/digest/mail-settings");
  const settings = mailSettings();
  const { setting } = await import("@/lib/settings");
  if (setting("IDIOMETER_CHANNELS").length > 0 || settings) return settings;
  throw new UsageError(
    "--send needs SMTP_URL, as in smtp://user:password@mail.example.com:587, or IDIOMETER_CHANNELS.",
  );
}

async function send(settings: MailSettings | undefined, chosen: string | undefined): Promise<void> {
  const { withDatabase } = await import("@/prisma/store/database");
  const { configuredZone, lastEndedWeek, parseWeek } = await import("@/reports/model/calendar");
  const { sendWeek } = await import("@/worker/digest/delivery");
  const week =
    chosen === undefined ? lastEndedWeek(Date.now(), configuredZone()) : parseWeek(chosen, configuredZone());
  const { attempted, untouched, unreachable } = await withDatabase((db) =>
    sendWeek({ db, settings, clock: Date.now }, week),
  );
  const say = (line: string): void => print(`${week.id}: ${line}`);
  if (attempted.length + untouched.length + unreachable.length === 0)
    say("nobody is subscribed. Use `idiometer subscribe EMAIL`.");
  for (const { email, state } of untouched) {
    say(state === "sent" ? `already sent to ${email}` : `another process has the message to ${email}`);
  }
  for (const { email, error } of attempted) {
    if (error === null) say(`sent to ${email}`);
    else warn(`${week.id}: not sent to ${email}. ${error}`);
  }
  for (const email of unreachable) warn(`${week.id}: not sent to ${email}. Mail needs SMTP_URL.`);
  if (unreachable.length > 0 || attempted.some(({ error }) => error !== null)) process.exitCode = 1;
}

async function digest(options: Options): Promise<void> {
  const settings = options.send ? await settingsForSending(options) : undefined;
  if (!options.send || options.out !== undefined) await preview(options);
  if (options.send) await send(settings, options.week);
}

export function registerDigest(program: Command): void {
  withSubjectOptions(program.command("digest"))
    .description("preview the weekly digest, or send it now")
    .option(...WEEK_OPTION)
    .option("--group <G>", "preview it for a subscription with this group; can be repeated", collect)
    .option("--out <file>", "write the preview there: HTML, or plain text for a .txt file")
    .option("--send", "send it to every subscriber who has not had it")
    .action(digest);
}
