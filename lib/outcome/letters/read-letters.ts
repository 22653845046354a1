import { readStationery } from "@/lib/core/texts/stored-texts";
import { db, Prisma } from "@/lib/platform/database";
import { readPlacements } from "../results/get-own-placement";
import type { Letter } from "./letter";

type Person = Pick<Letter, "name" | "code">;

/** The later round that placed them, if this letter is not that round's. */
export function placedLaterIn({ placement }: Letter): string | undefined {
  return placement.status === "unplaced" ? placement.placedIn?.id : undefined;
}

/**
 * For those who have a result to write of. Someone whom a later round placed gets that round's
 * letter, once it says where. The caller authorises.
 */
export async function readLetters(cycleId: string, people: readonly Person[]): Promise<Letter[]> {
  const { publishedAt } = await db.cycle.findUniqueOrThrow({ where: { id: cycleId } });
  const placements = await readPlacements(
    Prisma.sql`a."cycleId" = ${cycleId} AND a.code = ANY(${people.map(({ code }) => code)}::text[])`,
  );
  const letters = new Map<string, Letter>();
  for (const { name, code } of people) {
    const placement = placements.get(code);
    if (placement?.status === "placed" || placement?.status === "unplaced")
      letters.set(code, { name, code, placement, date: placement.movedAt ?? publishedAt });
  }
  const own = [...letters.values()];
  for (const roundId of new Set(own.flatMap((letter) => placedLaterIn(letter) ?? []))) {
    const stationery = await readStationery(db, roundId);
    const placed = own.filter((letter) => placedLaterIn(letter) === roundId);
    for (const letter of await readLetters(roundId, placed))
      letters.set(letter.code, { stationery, ...letter });
  }
  return [...letters.values()];
}
