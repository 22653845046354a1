import { afterEach, beforeEach, vi } from "vitest";
import type { Message } from "@/lib/core/mail/message";
import { queueMail } from "@/lib/core/mail/queue-mail";
import { viewOutbox } from "@/lib/core/mail/view-outbox";
import { db, transaction } from "@/lib/platform/database";
import { startSmtpServer, type TestSmtpServer } from "../../support/smtp";

export const url = `https://match.example.org/invitation/${"t0ken".repeat(12)}`;
export const administrator = { id: "", name: "", email: "", isAdministrator: true };

export function message(fields: Partial<Message> = {}): Message {
  return {
    to: "ana@example.org",
    subject: "Hello",
    paragraphs: ["One."],
    link: { label: "Open", url },
    ...fields,
  };
}

export const queue = (...messages: Message[]) => transaction((tx) => queueMail(tx, messages));
export const crowd = (size: number) =>
  Array.from({ length: size }, (_, n) => message({ to: `p${n}@example.org` }));
export const outbox = () => viewOutbox({ actor: administrator });

export async function timePasses() {
  const past = new Date(0);
  await db.outboxMessage.updateMany({ where: { dueAt: { not: null } }, data: { dueAt: past } });
  await db.mailTurn.updateMany({ data: { pausedUntil: past } });
}

/** Gives each test an empty outbox, and a mail server of its own at SMTP_URL. */
export function useSmtp() {
  const smtp = {} as TestSmtpServer;
  beforeEach(async () => {
    Object.assign(smtp, await startSmtpServer());
    vi.stubEnv("SMTP_URL", smtp.url);
  });
  afterEach(async () => {
    vi.unstubAllEnvs();
    vi.restoreAllMocks();
    await smtp.stop();
    await db.outboxMessage.deleteMany();
    await db.mailTurn.deleteMany();
  });
  return smtp;
}
