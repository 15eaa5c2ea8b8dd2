import type { Command } from "commander";
import { withScope, withScopeOptions, type ScopeOptions } from "./report-options";

async function addSubscription(address: string, options: ScopeOptions): Promise<void> {
  const { subscribe } = await import("../../reports/digest/subscriptions");
  const { scopePhrase } = await import("../../reports/model/subject");
  const { email, scope } = await withScope(options, (db, asked) => subscribe(db, address, asked));
  process.stdout.write(`Subscribed ${email} to the weekly digest of ${scopePhrase(scope)}.\n`);
  if (!process.env.SMTP_URL)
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
  withScopeOptions(program.command("subscribe"))
    .description("send the weekly digest to an address")
    .argument("<email>")
    .action(addSubscription);
  program
    .command("unsubscribe")
    .description("end all of an address's subscriptions")
    .argument("<email>")
    .action(removeSubscriptions);
}
