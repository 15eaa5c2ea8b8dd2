import { createHash } from "node:crypto";
import { createTransport, type NodemailerError, type Transporter } from "nodemailer";
import { clip } from "@/lib/text";
import type { DeliveryKey, Outcome } from "@/prisma/store/digest/deliveries";
import type { Digest } from "@/reports/digest/compose";
import type { MailSettings } from "./mail-settings";
import { concernsOneMessage, isPermanent } from "./refusals";

/** Each step of a conversation has a limit, so the whole ends well before its claim counts as abandoned. */
const TIME_LIMITS = {
  dnsTimeout: 15_000,
  connectionTimeout: 15_000,
  greetingTimeout: 30_000,
  socketTimeout: 60_000,
};
const LONGEST_ERROR = 300;

/** Sends digests, and says how each one went instead of throwing. */
export class Mailer {
  private readonly transport: Transporter;
  /** Once the server is known to be down, the other recipients need not each wait to find that out. */
  private outage: Outcome | undefined;

  constructor(private readonly settings: MailSettings) {
    this.transport = createTransport({ ...TIME_LIMITS, ...settings.transport });
  }

  async send({ email, week, early }: DeliveryKey, digest: Digest, unsubscribe: string): Promise<Outcome> {
    if (this.outage) return this.outage;
    const { from } = this.settings;
    // A copy sent again after a crash has the same id, by which many mail services drop it.
    const id = createHash("sha256").update(`${unsubscribe} ${week} ${early}`).digest("hex").slice(0, 32);
    try {
      await this.transport.sendMail({
        ...digest,
        from,
        to: { name: "", address: email },
        messageId: `<${id}@${from.address.split("@")[1]}>`,
        headers: {
          // Some mail services do not read this header once it is folded.
          "List-Unsubscribe": { prepared: true, value: `<${unsubscribe}>` },
          "List-Unsubscribe-Post": "List-Unsubscribe=One-Click",
          "Auto-Submitted": "auto-generated",
        },
      });
      return { state: "sent", error: null };
    } catch (error) {
      return this.failure(error as NodemailerError);
    }
  }

  private async failure(refusal: NodemailerError): Promise<Outcome> {
    const { command, message, responseCode } = refusal;
    const cause = clip(message, LONGEST_ERROR);
    if (concernsOneMessage(refusal))
      return { state: isPermanent(responseCode) ? "refused" : "failed", error: cause };
    const { host, port } = this.settings.transport;
    const error = `The mail server ${host}${port ? `:${port}` : ""} did not take the message from ${this.settings.from.address}: ${cause}`;
    const outcome: Outcome = { state: "failed", error };
    // Another try with a refused password could lock the account.
    const isUp = !command?.startsWith("AUTH") && (await this.transport.verify().catch(() => false));
    if (!isUp) this.outage = outcome;
    return outcome;
  }
}
