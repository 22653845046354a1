import { renderMessage } from "@/lib/core/mail/message";
import { outboxCodec } from "@/lib/core/mail/outbox-codec";
import { saveList } from "@/lib/market/rankings/save-list";
import { submitList } from "@/lib/market/rankings/submit-list";
import { listAnnouncements } from "@/lib/office/announcements/list-announcements";
import { mailAnnouncements } from "@/lib/office/announcements/mail-announcements";
import { setSchedule, setScheduleInput } from "@/lib/office/cycles/set-schedule";
import { writeGroupMail } from "@/lib/office/messages/write-group-mail";
import { db } from "@/lib/platform/database";

export const schedule = ({ actor, cycleId }, fields) =>
  setSchedule({ actor, ...setScheduleInput.parse({ cycleId, timeZone: "UTC", ...fields }) });

export const cycleRow = (id: string) => db.cycle.findUniqueOrThrow({ where: { id } });

/** Does the worker's mailing, and empties the outbox. */
export async function takeMail() {
  while (await db.groupMail.count()) await writeGroupMail();
  while (await db.announcement.count({ where: { mailedAt: null } })) await mailAnnouncements(0);
  const rows = await db.outboxMessage.findMany();
  await db.outboxMessage.deleteMany();
  const { decode } = outboxCodec();
  return rows.map(({ sealed }) => renderMessage(decode(sealed)!));
}

export const recipientsOf = (mail: { to: string }[]) => mail.map(({ to }) => to).sort();
export const addressesOf = (...people) => people.map(({ actor }) => actor.email).sort();

export async function updatesFor(cycleId: string, { actor, institutionId }) {
  const updates = await listAnnouncements({ actor, cycleId, institutionId });
  return updates.map(({ title, sentences }) => [title, ...sentences.flat()].join(" "));
}

export async function save({ actor, listId }, ranking: string[][]) {
  const { revision } = await db.rankingList.findUniqueOrThrow({ where: { id: listId } });
  const tiers = ranking.map((members) => ({ name: "", members }));
  return (await saveList({ actor, listId, revision, tiers })).list.revision;
}

export async function submit(owner, ranking: string[][]) {
  return submitList({ ...owner, revision: await save(owner, ranking) });
}
