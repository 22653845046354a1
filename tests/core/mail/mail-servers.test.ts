import { once } from "node:events";
import net from "node:net";
import os from "node:os";
import { expect, onTestFinished, test, vi } from "vitest";
import { sendDueMail } from "@/lib/core/mail/send-due-mail";
import { db } from "@/lib/platform/database";
import { useDatabase } from "../../support/database";
import { startSmtpServer } from "../../support/smtp";
import { crowd, message, outbox, queue, timePasses, useSmtp } from "./support";

useDatabase();
const smtp = useSmtp();

const givenUp = () => db.outboxMessage.count({ where: { dueAt: null } });
const threeWorkers = () => Promise.all([sendDueMail(), sendDueMail(), sendDueMail()]);

test.each([
  ["554 5.2.0 STOREDRV.Submission.Exception:SubmissionQuotaExceededException", /quota/],
  ["554 5.2.252 SendAsDenied; not allowed to send as this sender", /MAIL_FROM/],
  ["554 5.2.2 mailbox full; STOREDRV.Submission.Exception:QuotaExceededException", /quota/],
  ["550 5.4.5 Daily user sending limit exceeded", /quota/],
  ["432 4.3.2 Concurrent connections limit exceeded", /busy/],
])("%s pauses the mailing and loses nothing", async (reply, cause) => {
  smtp.refusals.set("DATA", reply);
  await queue(...crowd(8));
  await sendDueMail();
  await threeWorkers();
  expect(await givenUp()).toBe(0);
  expect(smtp.seen.offers).toBe(1);
  expect((await outbox()).pause.cause).toMatch(cause);
  smtp.refusals.clear();
  await timePasses();
  await sendDueMail();
  expect(smtp.received).toHaveLength(8);
  expect(await outbox()).toMatchObject({ pause: null, failed: 0, waiting: 0 });
});

test.each([
  ["550 5.1.1 No such user", 1],
  ["550 5.1.10 RESOLVER.ADR.RecipientNotFound", 1],
  ["550 5.2.1 This account is disabled", 1],
  ["550 Unknown user", 1],
  ["550 Relay not permitted", 0],
  ["554 5.7.1 Relay access denied", 0],
  ["553 5.1.8 Sender address rejected", 0],
  ["552 5.2.2 Mailbox full", 0],
  ["450 4.1.1 Unverified address", 0],
])("%s to a recipient gives up %i messages", async (reply, count) => {
  smtp.refusals.set("ana@example.org", reply);
  await queue(message());
  await sendDueMail();
  expect(await outbox()).toMatchObject({ failed: 1 });
  expect(await givenUp()).toBe(count);
});

test("a refusal that every message meets pauses the mailing, whatever its words", async () => {
  smtp.refusals.set("DATA", "554 No");
  await queue(...crowd(30));
  await sendDueMail();
  await sendDueMail();
  expect(await givenUp()).toBe(0);
  expect(smtp.seen.offers).toBe(5);
});

test("a message that alone is refused for a week is set aside, but none for the server's fault", async () => {
  await queue(message());
  await db.outboxMessage.updateMany({ data: { createdAt: new Date(0), attempts: 50 } });
  smtp.refusals.set("DATA", "550 5.4.5 Daily user sending limit exceeded");
  await sendDueMail();
  expect(await givenUp()).toBe(0);
  smtp.refusals.set("DATA", "554 5.6.0 Unacceptable content");
  await timePasses();
  await sendDueMail();
  expect(await givenUp()).toBe(1);
});

test("a wrong password is tried once for the whole outbox, with growing pauses", async () => {
  vi.stubEnv("SMTP_URL", smtp.url.replace("mail-password", "mistyped"));
  await queue(...crowd(30));
  await threeWorkers();
  await threeWorkers();
  expect(smtp.seen.logins).toBe(1);
  await timePasses();
  await threeWorkers();
  expect(smtp.seen.logins).toBe(2);
  const { pause } = await outbox();
  expect(pause.cause).toMatch(/password.*535/);
  expect(pause.until - Date.now()).toBeGreaterThan(60_000);
});

test.each(["", "220 Hello\r\n"])(
  "a relay that says %j and closes is a failure",
  async (words) => {
    let connections = 0;
    const relay = net.createServer((socket) => {
      connections++;
      socket.on("error", () => {}).end(words);
    });
    await once(relay.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void relay.close());
    vi.stubEnv("SMTP_URL", `smtp://127.0.0.1:${relay.address().port}`);
    await queue(...crowd(5));
    await sendDueMail();
    expect(connections).toBe(1);
    expect((await outbox()).latestFailures).toMatchObject([
      { failure: expect.stringMatching(/connection/), willRetry: true },
    ]);
  },
  10_000,
);

test("a relay that closes after each message still gets them all", async () => {
  const relay = await startSmtpServer({ hangsUpAfterEach: true });
  onTestFinished(relay.stop);
  vi.stubEnv("SMTP_URL", relay.url);
  await queue(...crowd(8));
  await sendDueMail();
  expect(relay.received).toHaveLength(8);
});

test.each([
  ["3f2a9c", "https://match.example.org", "", "match.example.org"],
  ["3f2a9c", "http://localhost:3000", "", "office.example.org"],
  ["vm.example.org", "https://match.example.org", "", "vm.example.org"],
  ["3f2a9c", "https://match.example.org", "?name=out.example.org", "out.example.org"],
])("on host %s, serving %s%s, greets as %s", async (host, baseUrl, query, greeting) => {
  vi.spyOn(os, "hostname").mockReturnValue(host);
  vi.stubEnv("NEXTAUTH_URL", baseUrl);
  vi.stubEnv("MAIL_FROM", "match@office.example.org");
  vi.stubEnv("SMTP_URL", smtp.url + query);
  await queue(message());
  await sendDueMail();
  expect(smtp.received).toMatchObject([{ greeting }]);
});

test.each([
  ["Admissions, North College", "Admissions, North College"],
  ['"Admissions, \\"North\\""', 'Admissions, "North"'],
  ["Büro: Match (2027); Nord", "Büro: Match (2027); Nord"],
])("the sender %s keeps its whole name", async (written, name) => {
  vi.stubEnv("MAIL_FROM", `${written} <match@example.org>`);
  await queue(message());
  await sendDueMail();
  expect(smtp.received[0].from.value).toEqual([{ name, address: "match@example.org" }]);
});

test("the limit on connections holds across workers", async () => {
  vi.stubEnv("SMTP_MAX_CONNECTIONS", "2");
  await queue(...crowd(60));
  await threeWorkers();
  expect(smtp.received).toHaveLength(60);
  expect(smtp.seen.mostConnections).toBe(2);
});

test("the limit on rate holds across workers, and from one job to the next", async () => {
  vi.stubEnv("SMTP_MAX_PER_MINUTE", "120");
  const start = Date.now();
  await queue(...crowd(2));
  await threeWorkers();
  await queue(message());
  await threeWorkers();
  expect(smtp.received).toHaveLength(3);
  expect(smtp.received[2].at - start).toBeGreaterThanOrEqual(1000);
});

test("the turn of a worker that died runs out", async () => {
  await db.mailTurn.create({ data: { id: 1, holder: "gone", touchedAt: new Date() } });
  await queue(message());
  await sendDueMail();
  expect(smtp.received).toHaveLength(0);
  await db.mailTurn.updateMany({ data: { touchedAt: new Date(0) } });
  await sendDueMail();
  expect(smtp.received).toHaveLength(1);
});
