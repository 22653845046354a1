import { mailAnnouncements } from "@/lib/announcements/mail-announcements";
import { listAnnouncements } from "@/lib/announcements/list-announcements";
import { setSchedule, setScheduleInput } from "@/lib/cycles/set-schedule";
import { outboxCodec } from "@/lib/mail/outbox-codec";
import { renderMessage } from "@/lib/mail/message";
import { db } from "@/lib/platform/database";
import { saveList } from "@/lib/rankings/save-list";
import { submitList } from "@/lib/rankings/submit-list";

export const schedule = ({ actor, cycleId }, fields) =>
  setSchedule({ actor, ...setScheduleInput.parse({ cycleId, timeZone: "UTC", ...fields }) });

export const cycleRow = (id: string) => db.cycle.findUniqueOrThrow({ where: { id } });

/** Does the worker's mailing, and empties the outbox. */
export async function takeMail() {
  while (await db.announcement.count({ where: { mailedAt: null } })) await mailAnnouncements();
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
