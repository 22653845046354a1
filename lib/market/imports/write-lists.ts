import { PARTIES } from "@/lib/formats/sheets/reading";
import type { Ranking } from "@/lib/matching/market";
import { inBatches, withTrustedKeys } from "@/lib/platform/bulk";
import { Prisma, type Transaction } from "@/lib/platform/database";
import type { PlannedList } from "./compare-lists";
import { IMPORTED } from "./read-known";
import { drawIds, type Rolls } from "./write-members";

function contentsOf(ranking: Ranking | undefined): object {
  return { ranking, draft: ranking?.map((members) => ({ name: "", members })) };
}

/** Stores the lists as submitted `by` the importer. */
export async function writeLists(
  tx: Transaction,
  { cycleId, rolls, by }: { cycleId: string; rolls: Rolls; by: string },
  lists: readonly PlannedList[],
): Promise<void> {
  for (const side of PARTIES) {
    const { ids, added } = rolls[side];
    const owner = Prisma.raw(`"${side}Id"`);
    const rankings = new Map<string, Ranking>();
    for (const list of lists) if (list.side === side) rankings.set(list.code, list.ranking);

    function* replacements(): Iterable<object> {
      for (const [code, ranking] of rankings)
        if (!added.has(code)) yield { owner: ids.get(code), ...contentsOf(ranking) };
    }
    await inBatches(
      replacements(),
      (json) => tx.$executeRaw`
        UPDATE "RankingList" stored
        SET draft = given.draft, submitted = ranking, revision = revision + 1, edited = false,
          replaced = CASE WHEN edited OR "submittedBy" NOT LIKE ${`%${IMPORTED}`}
            THEN stored.draft ELSE stored.replaced END,
          "savedAt" = now(), "savedBy" = ${by}, "submittedAt" = now(), "submittedBy" = ${by}
        FROM jsonb_to_recordset(${json}::jsonb) AS given(owner text, ranking jsonb, draft jsonb)
        WHERE ${owner} = given.owner`,
    );

    // Everyone has a list from the moment they are added, whether or not the files rank for them.
    function* firstLists(): Iterable<object> {
      const listIds = drawIds(added.size).values();
      for (const code of added)
        yield { id: listIds.next().value, owner: ids.get(code), ...contentsOf(rankings.get(code)) };
    }
    await withTrustedKeys(tx, () =>
      inBatches(
        firstLists(),
        (json) => tx.$executeRaw`
          INSERT INTO "RankingList"
            (id, "cycleId", ${owner}, draft, submitted, "submittedAt", "submittedBy")
          SELECT id, ${cycleId}, owner, coalesce(draft, '[]'), ranking,
            CASE WHEN ranking IS NOT NULL THEN now() END, CASE WHEN ranking IS NOT NULL THEN ${by} END
          FROM jsonb_to_recordset(${json}::jsonb)
            AS given(id text, owner text, ranking jsonb, draft jsonb)`,
      ),
    );
  }
}
