import fs from "node:fs";
import path from "node:path";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import type { Message } from "@/lib/core/mail/message";
import { outboxCodec } from "@/lib/core/mail/outbox-codec";
import { queueMail } from "@/lib/core/mail/queue-mail";
import { sendDueMail, sweepOutbox } from "@/lib/core/mail/send-due-mail";
import { viewOutbox } from "@/lib/core/mail/view-outbox";
import { db, transaction } from "@/lib/platform/database";
import { NotFoundError } from "@/lib/platform/errors";
import { settings } from "@/lib/platform/settings";
import { processors } from "@/worker/processors";
import { startWorker } from "@/worker/start-worker";
import { useDatabase } from "../support/database";
import { onBothQueues } from "../support/redis";
import { startSmtpServer, type TestSmtpServer } from "../support/smtp";

const url = `https://match.example.org/invitation/${"t0ken".repeat(12)}`;
const administrator = { id: "", name: "", email: "", isAdministrator: true };

function message(fields: Partial<Message> = {}): Message {
  return {
    to: "ana@example.org",
    subject: "Hello",
    paragraphs: ["One."],
    link: { label: "Open", url },
    ...fields,
  };
}

const queue = (...messages: Message[]) => transaction((tx) => queueMail(tx, messages));
const crowd = (size: number) =>
  Array.from({ length: size }, (_, n) => message({ to: `p${n}@example.org` }));
const timePasses = () =>
  db.outboxMessage.updateMany({ where: { dueAt: { not: null } }, data: { dueAt: new Date(0) } });

let smtp: TestSmtpServer;
beforeAll(async () => {
  smtp = await startSmtpServer();
});
afterAll(() => smtp.stop());
beforeEach(() => {
  vi.stubEnv("SMTP_URL", smtp.url);
  smtp.received.length = 0;
  smtp.refusals.clear();
});
afterEach(async () => {
  vi.unstubAllEnvs();
  await db.outboxMessage.deleteMany();
});

describe("the outbox", () => {
  useDatabase();

  test("holds no readable link, delivers it whole, and then forgets it", async () => {
    vi.stubEnv("MAIL_FROM", "Match Office <match@example.org>");
    await queue(message({ subject: "Grüße, 李" }));
    expect(JSON.stringify(await db.outboxMessage.findMany())).not.toMatch(/t0ken|ana@/);
    await sendDueMail();
    expect(smtp.received).toMatchObject([
      {
        recipients: ["ana@example.org"],
        from: { value: [{ name: "Match Office", address: "match@example.org" }] },
        subject: "Grüße, 李",
        text: `One.\n\nOpen:\n${url}\n`,
      },
    ]);
    expect(await db.outboxMessage.count()).toBe(0);
  });

  test("sends nothing for a transaction that fails", async () => {
    const failing = transaction(async (tx) => {
      await queueMail(tx, [message()]);
      throw new Error("Changed my mind");
    });
    await expect(failing).rejects.toThrow("Changed my mind");
    await sendDueMail();
    expect(smtp.received).toEqual([]);
  });

  test("keeps people's text as text", async () => {
    const name = "<b>Ana</b>\r\nBcc: eve@example.org\r\n.\r\n=?utf-8?Q?x?=";
    await queue(
      message({ subject: name, paragraphs: [name], link: undefined }),
      message({ to: "ben@example.org, eve@example.org" }),
    );
    await sendDueMail();
    expect(smtp.received).toMatchObject([
      {
        recipients: ["ana@example.org"],
        subject: "<b>Ana</b> Bcc: eve@example.org . = ?utf-8?Q?x?=",
        text: "<b>Ana</b> Bcc: eve@example.org . =?utf-8?Q?x?=\n",
        html: false,
      },
    ]);
  });

  test("retries a passing refusal later, and gives up on a lasting one", async () => {
    smtp.refusals.set("p0@example.org", 451).set("p1@example.org", 550);
    await queue(...crowd(3));
    await sendDueMail();
    smtp.refusals.clear();
    await sendDueMail();
    expect(smtp.received).toHaveLength(1);
    await timePasses();
    await sendDueMail();
    expect(smtp.received.flatMap((mail) => mail.recipients)).toEqual([
      "p2@example.org",
      "p0@example.org",
    ]);
    expect((await viewOutbox({ actor: administrator })).latestFailures).toEqual([
      { to: "p1@example.org", failure: "Refused by the mail server (550)", willRetry: false },
    ]);
    const { sealed } = await db.outboxMessage.findFirstOrThrow();
    expect(outboxCodec().decode(sealed)?.link).toBeUndefined();
    await expect(
      viewOutbox({ actor: { ...administrator, isAdministrator: false } }),
    ).rejects.toThrow(NotFoundError);
  });

  test("waits out a wrong server password", async () => {
    vi.stubEnv("SMTP_URL", smtp.url.replace("mail-password", "mistyped"));
    await queue(message());
    await sendDueMail();
    expect((await viewOutbox({ actor: administrator })).latestFailures).toMatchObject([
      { willRetry: true },
    ]);
    vi.stubEnv("SMTP_URL", smtp.url);
    await timePasses();
    await sendDueMail();
    expect(smtp.received).toHaveLength(1);
  });

  test("two senders deliver each message once", async () => {
    await queue(...crowd(60));
    await Promise.all([sendDueMail(), sendDueMail()]);
    expect(smtp.received.flatMap((mail) => mail.recipients).sort()).toEqual(
      crowd(60)
        .map(({ to }) => to)
        .sort(),
    );
  });

  test("a single message overtakes a mailing", async () => {
    await queue(...crowd(50));
    await queue(message({ subject: "Reset" }));
    await sendDueMail();
    expect(smtp.received.slice(0, 25).map(({ subject }) => subject)).toContain("Reset");
  });

  test("without a server, writes private files with the link on one line", async () => {
    vi.stubEnv("SMTP_URL", "");
    await queue(message());
    await sendDueMail();
    const folder = path.join(settings().dataDir, "mail");
    const file = path.join(folder, fs.readdirSync(folder)[0]);
    expect(fs.readFileSync(file, "utf8")).toBe(
      `To: ana@example.org\nSubject: Hello\n\nOne.\n\nOpen:\n${url}\n`,
    );
    expect(fs.statSync(file).mode & 0o077).toBe(0);
  });
});

onBothQueues(() => {
  test("a worker delivers what was queued before it started", async () => {
    await queue(message());
    const worker = startWorker({
      processors: { "send-mail": processors["send-mail"] },
      sweeps: [sweepOutbox],
    });
    try {
      await expect.poll(() => smtp.received, { timeout: 30_000 }).toHaveLength(1);
    } finally {
      await worker.stop();
    }
  });
});
