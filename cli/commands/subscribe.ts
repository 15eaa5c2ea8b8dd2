import type { Command } from "commander";
import { type QueryOptions, withQueryOf, withSubjectOptions } from "./report-options";

async function addSubscription(address: string, options: QueryOptions): Promise<void> {
  const { subscribe } = await import("../../reports/digest/subscriptions");
  const { scopePhrase } = await import("../../reports/model/subject");
  const { email, scope } = await withQueryOf(options, (db, { subject }) => subscribe(db, address, subject));
  process.stdout.write(`Subscribed ${email} to the weekly digest of ${scopePhrase(scope)}.\n`);
  if (!(await import("../../lib/settings")).isSet("SMTP_URL"))
    process.stderr.write("Nothing is sent until the worker runs with SMTP_URL set.\n");
}

async function removeSubscriptions(address: string): Promise<void> {
  const { withDatabase } = await import("../../prisma/store/database");
  const { deleteSubscriptions } = await import("../../prisma/store/digest/subscriptions");
  const { parseAddress } = await import("../../reports/digest/address");
  const email = parseAddress(address);
  const count = await withDatabase((db) => deleteSubscriptions(db, { email }));
  process.stdout.write(count > 0 ? `Unsubscribed ${email}.\n` : `${email} was not subscribed.\n`);
}

export function registerSubscribe(program: Command): void {
  withSubjectOptions(program.command("subscribe"))
    .description("send the weekly digest to an address")
    .argument("<email>")
    .action(addSubscription);
  program
    .command("unsubscribe")
    .description("end all of an address's subscriptions")
    .argument("<email>")
    .action(removeSubscriptions);
}
