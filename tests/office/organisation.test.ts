import sharp from "sharp";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { logoReply } from "@/app/_server/logo-reply";
import { sendDueMail } from "@/lib/core/mail/send-due-mail";
import { forgetOrganisation, readOrganisation } from "@/lib/core/organisation/read-organisation";
import {
  changeOrganisation,
  organisationInput,
} from "@/lib/office/organisation/change-organisation";
import { db } from "@/lib/platform/database";
import { message, queue, url, useSmtp } from "../core/mail/support";
import { makeUser } from "../support/cycles";
import { useDatabase } from "../support/database";

useDatabase();
const smtp = useSmtp();
beforeEach(async () => {
  await db.organisation.deleteMany();
  forgetOrganisation();
});

const DETAILS = { name: "North College", email: "desk@example.org", address: "1 Quay\r\nPort" };
const picture = (width = 1200, height = 200) =>
  sharp({ create: { width, height, channels: 3, background: "teal" } });
const upload = (bytes) => new File([bytes], "logo.png", { type: "image/png" });

async function change(fields = {}) {
  const actor = await makeUser("Admin", true);
  await changeOrganisation({ actor, ...organisationInput.parse({ ...DETAILS, ...fields }) });
}

test("a change shows at once and is recorded, without the addresses", async () => {
  expect((await readOrganisation()).name).toBe("");
  await change();
  await change({ logo: new File([], "") });
  expect(await readOrganisation()).toEqual({ ...DETAILS, address: "1 Quay\nPort", logoUrl: null });
  const events = await db.auditEvent.findMany({ where: { action: "organisation.changed" } });
  expect(events.map(({ details }) => details)).toEqual([
    { changes: { name: { from: "", to: "North College" }, email: "changed", address: "changed" } },
  ]);
});

test("another process's change is seen within ten seconds, and not asked for before", async () => {
  vi.useFakeTimers({ toFake: ["performance"] });
  onTestFinished(() => void vi.useRealTimers());
  await change();
  await readOrganisation();
  await db.organisation.updateMany({ data: { name: "South College" } });
  expect((await readOrganisation()).name).toBe("North College");
  vi.advanceTimersByTime(10_001);
  expect((await readOrganisation()).name).toBe("South College");
});

test.each(["png", "jpeg", "webp"] as const)(
  "a %s logo is served as its pixels alone",
  async (kind) => {
    await change({
      logo: upload(Buffer.concat([await picture()[kind]().toBuffer(), Buffer.from("a trailer")])),
    });
    await change({ name: "Renamed" });
    const { logoUrl } = await readOrganisation();
    const { body, headers } = await logoReply(logoUrl!);
    expect(await sharp(body).metadata()).toMatchObject({ format: "png", width: 480, height: 80 });
    expect(body.includes("a trailer")).toBe(false);
    expect(headers["Cache-Control"]).toContain("immutable");
    expect((await logoReply("/logo?v=other")).headers["Cache-Control"]).toBe("no-store");
    await change({ removeLogo: true });
    await expect(logoReply(logoUrl!)).rejects.toThrow("does not exist");
  },
);

test.each([
  ["another kind", () => '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'],
  ["another kind", () => ""],
  ["too large", () => Buffer.alloc(1024 * 1024 + 1)],
  ["too many pixels", () => picture(4001, 4000).jpeg().toBuffer()],
  ["damaged", async () => (await picture().png().toBuffer()).subarray(0, 200)],
])("a logo is refused, and nothing saved: %s", async (cause, bytes) => {
  await expect(change({ logo: upload(await bytes()) })).rejects.toThrow(cause);
  expect(await db.organisation.count()).toBe(0);
});

test("mail is signed, and stays plain text without a logo", async () => {
  await change();
  await queue(message());
  await sendDueMail();
  expect(smtp.received[0].text).toContain("North College\n1 Quay · Port · desk@example.org");
  expect(smtp.received[0].html).toBe(false);
  expect(smtp.received[0].replyTo.text).toBe("desk@example.org");
});

test("a logo travels inside the message, and everyone's text stays text", async () => {
  await change({ name: 'A "B" <i>', logo: upload(await picture().png().toBuffer()) });
  await queue(message({ paragraphs: ["<b>Ana</b> & co", "Open:\nhttps://example.org/other"] }));
  await sendDueMail();
  const [{ html, text, attachments }] = smtp.received;
  expect(text).toContain("<b>Ana</b> & co");
  expect(html).toContain("&#60;b&#62;Ana&#60;/b&#62; &#38; co");
  expect(html).not.toMatch(/<[bi]>|"B"/);
  expect(String(html).match(/href="[^"]*"/g)).toEqual([`href="${url}"`]);
  // The parser puts an attachment in the place of a reference to it.
  expect(String(html).match(/src="[^;]*/g)).toEqual(['src="data:image/png']);
  expect(attachments).toMatchObject([{ contentType: "image/png", related: true }]);
});
