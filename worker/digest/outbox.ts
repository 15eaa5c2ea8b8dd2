import { createHash } from "node:crypto";
import { UsageError } from "@/lib/errors";
import type { Database } from "@/prisma/store/database";
import type { Delivery, Outcome } from "@/prisma/store/digest/deliveries";
import { channelNamed, channelNameOf, linkBase } from "@/reports/digest/address";
import type { Alert } from "@/reports/digest/alerts/alerts";
import { chatBody } from "@/reports/digest/chat/formats";
import type { ChatMessage } from "@/reports/digest/chat/message";
import { Composer } from "@/reports/digest/compose";
import type { Recipient } from "@/reports/digest/recipients";
import { configuredZone, parseWeek } from "@/reports/model/calendar";
import { visibleRepositories } from "@/reports/model/tracked";
import { ChatPoster } from "./chat";
import type { MailSettings } from "./mail-settings";
import { Mailer } from "./mailer";

export interface Round {
  db: Database;
  /** Without them, only channels are served. */
  settings: MailSettings | undefined;
  /** Epoch milliseconds. */
  clock: () => number;
  signal?: AbortSignal;
}

type Send = () => Promise<Outcome>;

/** Writes the messages of one round, each for the service that carries it. */
export class Outbox {
  private readonly composers = new Map<string, Composer>();
  private readonly mailer: Mailer | undefined;
  private readonly chat: ChatPoster;

  constructor(private readonly round: Round) {
    this.mailer = round.settings && new Mailer(round.settings);
    this.chat = new ChatPoster(round.clock);
  }

  /** Gives the step that speaks to the service; or nothing, if this process has no way to. */
  async write(delivery: Delivery, recipient: Recipient): Promise<Send | undefined> {
    const channel = channelNameOf(recipient.email);
    return channel === undefined
      ? this.writeMail(delivery, recipient)
      : this.writeChat(delivery, recipient, channel);
  }

  private async writeMail(
    delivery: Delivery,
    { token, subscriptions }: Recipient,
  ): Promise<Send | undefined> {
    const { mailer } = this;
    if (!mailer) return undefined;
    const links = { base: linkBase(), unsubscribe: `${linkBase()}/unsubscribe/${token}` };
    const digest = await this.composerOf(delivery).mail(subscriptions, links);
    return () => mailer.send(delivery, digest, links.unsubscribe);
  }

  private async writeChat(delivery: Delivery, recipient: Recipient, name: string): Promise<Send> {
    const { week, early, alert, content } = delivery;
    try {
      const channel = channelNamed(name);
      const versions =
        content === null
          ? await this.composerOf(delivery).chat(recipient.subscriptions)
          : await this.stillAllowed(JSON.parse(content) as Alert, recipient);
      if (versions.length === 0) return async () => ({ state: "withdrawn", error: null });
      // A copy sent again after a crash has the same id, by which a receiver can drop it.
      const id = createHash("sha256").update(`${recipient.token} ${week} ${early} ${alert}`).digest("hex");
      const body = chatBody(channel.kind, versions, linkBase());
      return () => this.chat.send(channel, `msg_${id.slice(0, 32)}`, body);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      return async () => ({ state: "failed", error: error.message });
    }
  }

  /** An alert may wait for days, in which its repository may be limited or removed. */
  private async stillAllowed(alert: Alert, { subscriptions }: Recipient): Promise<ChatMessage[]> {
    for (const { viewer } of subscriptions.filter(({ id }) => alert.subscriptionIds.includes(id))) {
      const visible = (await visibleRepositories(this.round.db, viewer)).map(
        ({ repository }) => repository.id,
      );
      if (alert.repositoryIds.every((id) => visible.includes(id))) return [alert.message];
    }
    return [];
  }

  private composerOf({ week }: Delivery): Composer {
    const { db, clock } = this.round;
    const composer = this.composers.get(week) ?? new Composer(db, parseWeek(week, configuredZone()), clock());
    this.composers.set(week, composer);
    return composer;
  }
}
