import type { Transaction } from "@/lib/platform/database";
import {
  mailedStandings,
  readRecipients,
  rowsOf,
  STANDING,
  type Audience,
  type Standing,
} from "./audience";
import { mailIsSetUp } from "./mail-is-set-up";

const MOST_NAMED = 6;

/** What an action would send. */
export interface MailCount {
  /** Messages to each. */
  applicants: number;
  staff: number;
  /** Of those messages, how many carry an invitation, since their reader has not joined. */
  invitations: number;
  /** Those whom it concerns, and who get nothing. */
  uninvited: number;
  noAddress: number;
  /** Empty if they are many. */
  names: string[];
  isSetUp: boolean;
  /** The worker is still writing invitations, so fewer are uninvited by the second. */
  isInviting?: boolean;
}

/** Each audience stands for a message of its own. */
export async function countAudiences(
  tx: Transaction,
  cycleId: string,
  audiences: readonly Audience[],
  { invites }: { invites?: boolean } = {},
): Promise<MailCount> {
  const count = { applicants: 0, staff: 0, invitations: 0, uninvited: 0, noAddress: 0 };
  for (const audience of audiences) {
    const { applicants, staff } = rowsOf(cycleId, audience);
    const rows = await tx.$queryRaw<{ side: keyof Audience; standing: Standing; people: number }[]>`
      SELECT 'applicants' AS side, ${STANDING} AS standing, count(*)::int AS people
      FROM ${applicants} GROUP BY 2
      UNION ALL SELECT 'staff', ${STANDING}, count(*)::int FROM ${staff} GROUP BY 2`;
    for (const { side, standing, people } of rows) {
      const isMailed = mailedStandings(invites).includes(standing);
      if (isMailed) count[side] += people;
      if (standing === "noAddress") count.noAddress += people;
      else if (standing !== "joined") count[isMailed ? "invitations" : "uninvited"] += people;
    }
  }
  const messages = count.applicants + count.staff;
  const names = new Map<string, string>();
  for (const audience of messages > 0 && messages <= MOST_NAMED ? audiences : []) {
    const people = await readRecipients(tx, cycleId, audience, { limit: MOST_NAMED, invites });
    for (const { key, name } of people) names.set(key, name);
  }
  const brief = { path: ["errand", "purpose"], equals: "invite" };
  const isInviting =
    count.uninvited > 0 && (await tx.groupMail.count({ where: { cycleId, brief } })) > 0;
  return {
    ...count,
    names: [...names.values()].sort(new Intl.Collator("en").compare),
    isSetUp: mailIsSetUp(),
    ...(isInviting && { isInviting }),
  };
}
