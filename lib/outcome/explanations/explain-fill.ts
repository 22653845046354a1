import type { Placement } from "@/generated/prisma/client";
import type { ShownField } from "@/lib/core/fields/field-access";
import { db } from "@/lib/platform/database";
import type { Contests, Entrant } from "./read-contests";
import { compareAt, type Chooser, type Comparison, type ListStanding } from "./read-standings";
import type { WhyNot } from "./why-not";

/** How far down a program's list some seats went. */
export interface Stop {
  last: ListStanding | null;
  /** The draw that took the last of them, where the applicant tied for it and drew worse. */
  lastLottery?: number;
}

export interface SeatKind extends Stop {
  /** `null` for the open seats. */
  reservedFor: string | null;
  seats: number;
  held: number;
  /** Those of them that went unclaimed, and count among the open seats too. */
  opened: number;
  couldHave: boolean;
}

/**
 * How a program's seats went in the match. The applicant's rivals hold the seats that they could
 * have had, or else those of the shared limit that kept them out.
 */
export interface Fill extends Comparison, Stop {
  /** With those received. */
  seats: number;
  received: number;
  held: number;
  /** Empty without reserves. */
  kinds: SeatKind[];
  /** Where programs do not rank: how many rivals had their place in each tier, best first. */
  rivalsByTier?: [tier: number, count: number][];
}

function readGroupHolders(runId: string, group: string): Promise<Placement[]> {
  return db.$queryRaw`
    SELECT x.* FROM "ProgramOutcome" o JOIN "Placement" x USING ("runId", "programCode")
    WHERE "runId" = ${runId} AND o.cutoffs -> 'groups' @> ${JSON.stringify([{ group }])}::jsonb`;
}

function countByTier(holders: readonly Placement[]): [number, number][] {
  const counts = new Map<number, number>();
  for (const { tier } of holders) if (tier) counts.set(tier, (counts.get(tier) ?? 0) + 1);
  return [...counts].sort(([first], [second]) => first - second);
}

/** For the office alone: it shows where others stand, and traits that the applicant lacks. */
export async function explainFill(
  context: { entrant: Entrant; contests: Contests; fields: readonly ShownField[] },
  chooser: Chooser,
  why: WhyNot | undefined,
): Promise<Fill> {
  const { entrant, contests, fields } = context;
  const { cycle, runId, placement } = entrant;
  const { facts, lotteryAt, couldHave } = contests;
  const { code, ranking } = chooser;
  const { capacity = 0, reserves } = contests.programAt(code);
  const holders = contests.holdersAt(code);
  const at = facts.cutoffs.get(code);

  async function stopOf(rivals: readonly Placement[]): Promise<Comparison & Stop> {
    const codes = rivals.map(({ applicantCode }) => applicantCode);
    const comparison = await compareAt({ cycle, fields }, chooser, placement.applicantCode, codes);
    const isTie = comparison.own !== null && comparison.own.position === comparison.last?.position;
    if (!why || !isTie || !contests.followsLottery || cycle.state !== "published")
      return comparison;
    const tied = new Set(ranking.find((tier) => tier.includes(placement.applicantCode)));
    const worst = rivals
      .filter(({ applicantCode }) => tied.has(applicantCode))
      .reduce((most, rival) => Math.max(most, lotteryAt(code, rival)), 0);
    return worst < lotteryAt(code) ? { ...comparison, lastLottery: worst } : comparison;
  }

  const kinds: SeatKind[] = [];
  for (const { trait, seats: kept, held } of at?.kinds ?? []) {
    const seats = trait === null ? kept : (reserves?.seats[trait] ?? kept);
    if (seats === 0) continue;
    const { last, lastLottery } = await stopOf(
      holders.filter((each) => each.reservedFor === trait),
    );
    kinds.push({
      ...{ reservedFor: trait && facts.traitLabel(trait), seats, held, opened: seats - kept, last },
      ...{ couldHave: couldHave(trait), lastLottery: couldHave(trait) ? lastLottery : undefined },
    });
  }

  const rivals =
    why?.kind === "group-full"
      ? await readGroupHolders(runId, why.groupId)
      : holders.filter(({ reservedFor }) => couldHave(reservedFor));
  const listed = new Set(ranking.flat());
  // A limit's last seat may be held by someone who has no position on this program's list.
  const isComparable = rivals.every(({ applicantCode }) => listed.has(applicantCode));
  const received = contests.receivedAt(code);
  return {
    ...{ seats: capacity + received, received, held: holders.length, kinds },
    ...(await stopOf(isComparable ? rivals : [])),
    ...(contests.optimises && { rivalsByTier: countByTier(rivals) }),
  };
}
