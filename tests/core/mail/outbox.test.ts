import fs from "node:fs";
import path from "node:path";
import { describe, expect, test, vi } from "vitest";
import { queueMail } from "@/lib/core/mail/queue-mail";
import { resendFailedMail } from "@/lib/core/mail/resend-failed-mail";
import { sendDueMail, sweepOutbox } from "@/lib/core/mail/send-due-mail";
import { viewOutbox } from "@/lib/core/mail/view-outbox";
import { sendTestMessage } from "@/lib/office/messages/send-test-message";
import { db, transaction } from "@/lib/platform/database";
import { NotFoundError } from "@/lib/platform/errors";
import { settings } from "@/lib/platform/settings";
import { processors } from "@/worker/processors";
import { startWorker } from "@/worker/start-worker";
import { makeUser } from "../../support/cycles";
import { useDatabase } from "../../support/database";
import { onBothQueues } from "../../support/redis";
import { administrator, crowd, message, outbox, queue, timePasses, url, useSmtp } from "./support";

const smtp = useSmtp();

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
    await expect(
      viewOutbox({ actor: { ...administrator, isAdministrator: false } }),
    ).rejects.toThrow(NotFoundError);
  });

  test("logs what became of each message", async () => {
    await db.mailLog.deleteMany();
    const log = async () =>
      (await db.mailLog.findMany({ orderBy: { recipient: "asc" } })).map(({ state, failure }) =>
        [state, failure].join(" ").trim(),
      );
    smtp.refusals.set("p0@example.org", 451).set("p1@example.org", 550);
    await queue(...crowd(3));
    await sendDueMail();
    expect(await log()).toEqual([
      "retrying Put off by the mail server (451)",
      "failed Refused by the mail server (550)",
      "sent",
    ]);
    await resendFailedMail({ actor: administrator });
    expect(await log()).toEqual(["waiting", "waiting", "sent"]);
    expect(JSON.stringify(await db.mailLog.findMany())).not.toContain("t0ken");
  });

  test("a test message shows the server's answer, good or bad", async () => {
    const actor = { ...(await makeUser("Ingrid")), isAdministrator: true };
    expect(await sendTestMessage({ actor })).toEqual({
      failure: null,
      answer: expect.stringMatching(/^250/),
    });
    expect(smtp.received).toMatchObject([{ recipients: [actor.email] }]);
    smtp.refusals.set(actor.email, "550 5.1.1 Never heard of her");
    expect(await sendTestMessage({ actor })).toMatchObject({
      answer: "550 5.1.1 Never heard of her",
    });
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

  test("an administrator sends again what failed, whole and at once", async () => {
    smtp.refusals.set("p0@example.org", "550 5.1.1 Unknown").set("p1@example.org", "421 Busy");
    await queue(message({ to: "p0@example.org" }));
    await sendDueMail();
    await queue(message({ to: "p1@example.org" }));
    await sendDueMail();
    // What the first release left of a message that it gave up.
    await db.outboxMessage.create({ data: { sealed: "", dueAt: null, failure: "Refused" } });
    expect(await outbox()).toMatchObject({ failed: 3, resendable: 2, pause: expect.any(Object) });
    smtp.refusals.clear();

    const user = await makeUser("Ingrid");
    await expect(resendFailedMail({ actor: user })).rejects.toThrow(NotFoundError);
    expect(await resendFailedMail({ actor: { ...user, isAdministrator: true } })).toBe(2);
    await sendDueMail();
    expect(smtp.received.map(({ text }) => text.includes(url))).toEqual([true, true]);
    expect(await outbox()).toMatchObject({ failed: 1, resendable: 0, pause: null });
    expect(await db.auditEvent.count({ where: { action: "mail.resent", actorId: user.id } })).toBe(
      1,
    );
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
