import { disclosureOf } from "@/lib/core/disclosure";
import {
  bySide,
  pseudonymKeyOf,
  renameMember,
  type SealedMember,
  type MarketSide,
} from "@/lib/formats/proofs/members";
import { PROOF_FORMAT, type PersonalProof } from "@/lib/formats/proofs/personal-proof";
import type { Closing, ResultRecord, Tokens } from "@/lib/formats/proofs/shapes";
import { versionFor } from "@/lib/formats/proofs/version";
import { db } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";
import { latestSnapshotId, readEntry } from "./entries";
import type { OwnList } from "./find-own-list";
import { lotteryOf } from "./lottery-of";
import { readOwnChain } from "./read-chain";
import { readPath } from "./stored-tree";

async function readKeys(
  snapshotId: string,
  side: MarketSide,
  member: SealedMember,
  { chain, answers = [] }: Pick<PersonalProof, "chain" | "answers">,
): Promise<Tokens> {
  const named = bySide((): string[] => []);
  renameMember(side, member, (side, id) => String(named[side].push(id)));
  // A place that was given by hand need not be on their list.
  named.programs.push(...[chain?.standing, ...answers].flatMap((each) => each?.program ?? []));
  // One by one: just after closing the table has no statistics, and would be read whole.
  const rows = await db.$queryRaw<{ side: MarketSide; code: string; salt: string }[]>`
    SELECT DISTINCT wanted.side, wanted.code, entry.salt FROM (
      SELECT 'applicants' AS side, unnest(${named.applicants}::text[]) AS code
      UNION ALL SELECT 'programs', unnest(${named.programs}::text[])
    ) wanted, LATERAL (
      SELECT salt FROM "SnapshotEntry"
      WHERE "snapshotId" = ${snapshotId} AND side = wanted.side AND code = wanted.code LIMIT 1
    ) entry ORDER BY wanted.code`;
  return bySide((side) =>
    rows.filter((row) => row.side === side).map(({ code, salt }) => [code, pseudonymKeyOf(salt)]),
  );
}

async function readResult(
  { cycle, side, code }: OwnList,
  leaf: number,
  closing: Closing,
): Promise<PersonalProof["result"]> {
  const disclosure = disclosureOf(cycle);
  if (disclosure.shows !== "where") return undefined;
  const { runId } = disclosure;
  const { digest, outcome } = await db.runProof.findUniqueOrThrow({
    where: { runId },
    select: { digest: true, outcome: true },
  });
  const result = { digest, outcome: outcome as ResultRecord, lottery: lotteryOf(cycle) };
  if (side === "programs") return result;

  const { programCode, lotteryPosition } = await db.placement.findUniqueOrThrow({
    where: { runId_applicantCode: { runId, applicantCode: code } },
  });
  const path = await readPath({ runId }, leaf, closing.applicants);
  return {
    ...result,
    placement: { program: programCode, lotteryPosition: lotteryPosition ?? 0, path },
  };
}

/** For a cycle that has closed. */
export async function readPersonalProof(own: OwnList): Promise<PersonalProof> {
  const { cycle, side, code } = own;
  const snapshotId = await latestSnapshotId(db, cycle.id);
  const { leaf, salt, member } = await readEntry(snapshotId, side, code);
  const stored = await db.snapshotProof.findUniqueOrThrow({
    where: { snapshotId },
    select: { digest: true, closing: true },
  });
  const closing = stored.closing as Closing;
  const result = await readResult(own, leaf, closing);
  const firstPlace = result?.placement?.program;
  const later = result
    ? await readOwnChain(
        found(cycle.publishedRunId),
        firstPlace === undefined
          ? undefined
          : { code, leaf, leafCount: closing.applicants, firstPlace },
      )
    : {};
  return {
    format: PROOF_FORMAT,
    version: versionFor({
      members: [member],
      hasGroups: closing.groups !== undefined,
      rules: closing.rules,
      hasChain: Boolean(later.chain ?? later.answers),
    }),
    side,
    member,
    salt,
    keys: await readKeys(snapshotId, side, member, later),
    leaf,
    path: await readPath({ snapshotId }, leaf, closing.applicants + closing.programs),
    closing,
    closingDigest: stored.digest,
    result,
    ...later,
  };
}
