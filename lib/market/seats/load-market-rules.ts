import { storeSettings } from "@/lib/core/cycles/store-settings";
import { recordEvent } from "@/lib/core/events/record-event";
import { NO_RESERVES, type ReserveRule, type Trait } from "@/lib/core/seats/reserves";
import { MAX_CAPACITY, MAX_TEXT_LENGTH } from "@/lib/formats/sheets/limits";
import type { Contents, Entry, Share } from "@/lib/formats/sheets/reading";
import type { Group } from "@/lib/matching/market";
import type { Transaction } from "@/lib/platform/database";
import { found, UserError } from "@/lib/platform/errors";
import { announceSeatRules } from "./announce-seat-rules";
import { narrowed } from "./group-order";
import { fieldsForTraits, writeTraits } from "./load-traits";
import { groupIdOf, readSetup } from "./read-setup";
import { storeSeatRules, type SeatContext } from "./store-seat-rules";

interface Reserves extends Pick<Entry, "reserveOrder" | "unfilled"> {
  /** Only those above nothing. */
  shares: [trait: string, share: Share][];
}

/** The admission rules that a market names. What it leaves out stays as it is. */
export interface MarketRules {
  traits: [code: string, traits: readonly string[]][];
  programs: (Pick<Entry, "id" | "lastTie" | "minimum"> & { reserves?: Reserves })[];
  /** They replace every group that has one of these ids, or one of the programs in `over`. */
  groups?: { over: string[]; given: readonly Group[] };
}

export const REASON = "The office loaded new data.";

export function rulesIn({ applicants, programs, groups }: Contents): MarketRules {
  return {
    traits: applicants.flatMap(({ id, traits }) => (traits ? [[id, traits]] : [])),
    programs: programs.flatMap(({ id, reserved, reserveOrder, unfilled, lastTie, minimum }) => {
      const shares = [...(reserved ?? [])].filter(([, share]) => Object.values(share)[0] > 0);
      const reserves = reserved && { shares, reserveOrder, unfilled };
      return (reserves ?? lastTie ?? minimum) === undefined
        ? []
        : { id, reserves, lastTie, minimum };
    }),
    groups: groups && { over: programs.map(({ id }) => id), given: groups },
  };
}

function reserveRuleOf(reserves: Reserves, traits: ReadonlyMap<string, Trait>): ReserveRule {
  const quotas = reserves.shares.map(([name, share]) => {
    const { field, value } = found(traits.get(name));
    return { field, value, ...share };
  });
  const { reserveOrder: order, unfilled = "open" } = reserves;
  return quotas.length > 0 ? { quotas, order, unfilled } : NO_RESERVES;
}

async function replaceGroups(
  tx: Transaction,
  { actor, cycle: { id: cycleId } }: SeatContext,
  { over, given }: NonNullable<MarketRules["groups"]>,
): Promise<void> {
  for (const { id, capacity } of given) {
    const isOdd = id.length > MAX_TEXT_LENGTH || id.includes("\0") || id.startsWith(groupIdOf(""));
    if (!isOdd && capacity <= MAX_CAPACITY) continue;
    throw new UserError(
      `The group “${id.slice(0, 80)}” needs an id of up to ${MAX_TEXT_LENGTH} ordinary characters that does not start with “${groupIdOf("")}”, and at most ${MAX_CAPACITY.toLocaleString("en")} seats.`,
    );
  }
  const before = await readSetup(tx, cycleId);
  const removed = await tx.$executeRaw`
    DELETE FROM "ProgramGroup" WHERE "cycleId" = ${cycleId}
      AND (code = ANY(${given.map(({ id }) => id)}::text[]) OR programs && ${over}::text[])`;
  await tx.programGroup.createMany({
    data: given.map(({ id: code, capacity, programs, ranking }) => ({
      cycleId,
      code,
      capacity,
      programs: [...programs],
      ranking: ranking && narrowed(ranking, Boolean),
    })),
  });
  if (removed + given.length === 0) return;
  const details = { groups: given.length, replaced: removed };
  await recordEvent(tx, { actor, cycleId, action: "seats.groups-loaded", details });
  await announceSeatRules(tx, before, REASON);
}

/** Once the market's members are stored. The caller holds the cycle alone, and looks for faults. */
export async function loadMarketRules(
  tx: Transaction,
  context: SeatContext,
  { traits: given, programs, groups }: MarketRules,
): Promise<void> {
  if (given.length + programs.length === 0 && !groups) return;
  const named = new Set([
    ...given.flatMap(([, names]) => names),
    ...programs.flatMap(({ reserves }) => reserves?.shares.map(([name]) => name) ?? []),
  ]);
  const traits = await fieldsForTraits(tx, context, named);
  await writeTraits(tx, context.cycle.id, given, { traits, named });
  if (groups) await replaceGroups(tx, context, groups);
  // A market with this rule has no ties in applicants' lists, and a draft can be told to keep it so.
  if (context.cycle.state === "draft" && programs.some(({ lastTie }) => lastTie === "reject"))
    await storeSettings(tx, context, { applicantTies: false });
  await storeSeatRules(tx, context, {
    reason: REASON,
    programs: programs.map(({ reserves, ...program }) => ({
      ...program,
      reserves: reserves && reserveRuleOf(reserves, traits),
    })),
  });
}
