import type { Cycle } from "@/generated/prisma/client";
import { ownApplicant } from "@/lib/core/access";
import { may } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { limitRows } from "@/lib/core/cycles/limit-rows";
import { readFields } from "@/lib/core/fields/read-fields";
import { NO_RESERVES, traitsOf, type ReserveRule, type Trait } from "@/lib/core/seats/reserves";
import type { LastTie } from "@/lib/matching/market";
import { db, type Transaction } from "@/lib/platform/database";
import { found } from "@/lib/platform/errors";

export interface ProgramSeats {
  /** Its code. */
  id: string;
  name: string;
  institution: string;
  capacity: number;
  /** `null` for the cycle's, as with `lastTie`. */
  reserves: ReserveRule | null;
  lastTie: LastTie | null;
  minimum: number;
  isWithdrawn: boolean;
  passesSeats: boolean;
}

export interface InstitutionSeats {
  name: string;
  capacity: number | null;
  oneList: boolean;
  programs: number;
  seats: number;
  submittedLists: number;
}

/** The rules as the office gave them. */
export interface StoredSeatRules {
  default: { reserves: ReserveRule; lastTie: LastTie };
  traits: Trait[];
  programs: ProgramSeats[];
  institutions: InstitutionSeats[];
  groups: { id: string; capacity: number; programs: string[] }[];
}

export async function listSeatRules(request: CycleRequest): Promise<StoredSeatRules> {
  return readSeatRules(db, await getCycle(request));
}

export async function readSeatRules(
  tx: Transaction,
  { id: cycleId, reserves, lastTie }: Pick<Cycle, "id" | "reserves" | "lastTie">,
): Promise<StoredSeatRules> {
  return {
    default: { reserves: (reserves ?? NO_RESERVES) as ReserveRule, lastTie: lastTie as LastTie },
    traits: traitsOf(await readFields(tx, cycleId)),
    programs: await tx.$queryRaw`
      SELECT p.code AS id, p.name, i.name AS institution, capacity, reserves, "lastTie", minimum,
        p."withdrawnAt" IS NOT NULL AS "isWithdrawn",
        EXISTS (SELECT FROM "Program" r WHERE r.id = p."revertsToId" AND r."withdrawnAt" IS NULL)
          AS "passesSeats"
      FROM "Program" p JOIN "Institution" i ON i.id = p."institutionId"
      WHERE p."cycleId" = ${cycleId} ORDER BY p.name, p.code`,
    institutions: await tx.$queryRaw`
      SELECT i.name, i."sharedLimit" AS capacity, i."oneList", count(p.id)::int AS programs,
        coalesce(sum(p.capacity), 0)::float8 AS seats, count(l."submittedAt")::int AS "submittedLists"
      FROM "Institution" i
      LEFT JOIN "Program" p ON p."institutionId" = i.id
      LEFT JOIN "RankingList" l ON l."programId" = p.id
      WHERE i."cycleId" = ${cycleId} GROUP BY i.id ORDER BY i.name`,
    groups: await tx.$queryRaw`
      SELECT code AS id, capacity, programs FROM "ProgramGroup"
      WHERE "cycleId" = ${cycleId} ORDER BY code`,
  };
}

/** Which rules any of a cycle's programs has. */
export type RulesInUse = Record<"reserves" | "limits" | "admit" | "reject" | "minimum", boolean>;

/** For the office, and for the cycle's applicants. */
export async function getRulesInUse({ actor, cycleId }: CycleRequest): Promise<RulesInUse> {
  if (!may(actor, "read", cycleId)) {
    found(
      await db.applicant.findFirst({ where: ownApplicant(actor, cycleId), select: { id: true } }),
    );
  }
  return readRulesInUse(db, cycleId);
}

export async function readRulesInUse(tx: Transaction, cycleId: string): Promise<RulesInUse> {
  const [used] = await tx.$queryRaw<RulesInUse[]>`
    SELECT count(*) FILTER (WHERE coalesce(p.reserves, c.reserves) -> 'quotas' <> '[]') > 0 AS reserves,
      count(*) FILTER (WHERE coalesce(p."lastTie", c."lastTie") = 'admit') > 0 AS admit,
      count(*) FILTER (WHERE coalesce(p."lastTie", c."lastTie") = 'reject') > 0 AS reject,
      count(*) FILTER (WHERE p.minimum > 1) > 0 AS minimum,
      EXISTS (${limitRows(cycleId)}) AS limits
    FROM "Program" p JOIN "Cycle" c ON c.id = p."cycleId"
    WHERE c.id = ${cycleId} AND p."withdrawnAt" IS NULL`;
  return used;
}
