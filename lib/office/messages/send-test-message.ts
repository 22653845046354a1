import { randomUUID } from "node:crypto";
import type { Actor } from "@/lib/core/actor";
import { authorise, INSTALLATION } from "@/lib/core/authorise";
import { recordEvent } from "@/lib/core/events/record-event";
import { openCourier } from "@/lib/core/mail/couriers";
import { onLetterhead } from "@/lib/core/mail/letterhead";
import { MailFailure } from "@/lib/core/mail/mail-failure";
import { deliveredState } from "@/lib/core/mail/mail-is-set-up";
import { renderMessage } from "@/lib/core/mail/message";
import { throttle } from "@/lib/office/accounts/throttle";
import { transaction } from "@/lib/platform/database";
import { settings } from "@/lib/platform/settings";

const SUBJECT = "A test message";

export interface TestOutcome {
  failure: string | null;
  /** The server's own words, if it got as far as answering. */
  answer: string | undefined;
}

async function deliverTo(to: string): Promise<TestOutcome> {
  const paragraphs = ["You asked for this message. Since you are reading it, mail works."];
  const link = { label: "Links in messages start with this address", url: settings().baseUrl };
  const courier = openCourier();
  try {
    const message = await onLetterhead(renderMessage({ to, subject: SUBJECT, paragraphs, link }));
    return { failure: null, answer: await courier.deliver(randomUUID(), message) };
  } catch (error) {
    if (!(error instanceof MailFailure)) throw error;
    return { failure: error.message, answer: error.answer };
  } finally {
    courier.close();
  }
}

/** To the actor's own address, past the queue and any pause, so that the answer can be shown. */
export async function sendTestMessage({ actor }: { actor: Actor }): Promise<TestOutcome> {
  authorise(actor, "change", INSTALLATION);
  await throttle(["testMessage", actor.id]);
  const { failure, answer } = await deliverTo(actor.email);
  await transaction(async (tx) => {
    const state = failure ? "failed" : deliveredState();
    await tx.mailLog.create({
      data: { userId: actor.id, recipient: actor.email, subject: SUBJECT, state, failure },
    });
    await recordEvent(tx, { actor, action: "mail.tested" });
  });
  return { failure, answer: answer?.slice(0, 500) };
}
