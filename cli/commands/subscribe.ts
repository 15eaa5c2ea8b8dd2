import type { Command } from "commander";
import { collect } from "@/cli/collect";
import { print, printError, write } from "@/cli/output";
import { type QueryOptions, withQueryOf, withSubjectOptions } from "./report-options";

async function addSubscription(
  address: string,
  { group, ...options }: QueryOptions & { group?: string[] },
): Promise<void> {
  const { channelNameOf } = await import("@/reports/digest/address");
  const { subscribe } = await import("@/app/_server/subscribe");
  const { scopePhrase } = await import("@/reports/model/subject");
  const { describeLeftOut } = await import("@/reports/digest/recipients");
  const { email, scope, groups, leftOut } = await withQueryOf(options, (db, { subject }) =>
    subscribe(db, address, subject, group),
  );
  const isChannel = channelNameOf(email) !== undefined;
  const what = isChannel ? "weekly digest and the alerts" : "weekly digest";
  const seenBy = groups.length > 0 ? `, as seen by ${groups.join(", ")}` : "";
  print(`Subscribed ${email} to the ${what} of ${scopePhrase(scope)}${seenBy}.`);
  if (leftOut.length > 0) printError(`${describeLeftOut(leftOut)} Use --group to include them.`);
  if (!isChannel && !(await import("@/lib/settings")).isSet("SMTP_URL"))
    printError("Nothing is sent until the worker runs with SMTP_URL set.");
}

async function removeSubscriptions(address: string): Promise<void> {
  const { withDatabase } = await import("@/prisma/store/database");
  const { deleteSubscriptions } = await import("@/prisma/store/digest/subscriptions");
  const { parseAddress } = await import("@/reports/digest/address");
  const email = parseAddress(address);
  const count = await withDatabase((db) => deleteSubscriptions(db, { email }));
  write(count > 0 ? `Unsubscribed ${email}.\n` : `${email} was not subscribed.\n`);
}

export function registerSubscribe(program: Command): void {
  withSubjectOptions(program.command("subscribe"))
    .description("send the weekly digest to an address, or the digest and alerts to a chat channel")
    .argument("<address>", "an email address, or channel:NAME for one in IDIOMETER_CHANNELS")
    .option("--group <G>", "include the repositories that this group may see; can be repeated", collect)
    .action(addSubscription);
  program
    .command("unsubscribe")
    .description("end all of an address's subscriptions")
    .argument("<address>", "an email address, or channel:NAME")
    .action(removeSubscriptions);
}
