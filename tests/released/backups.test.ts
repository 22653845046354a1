import fs from "node:fs";
import { gunzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { exportBundle } from "@/lib/clearing/proofs/export-bundle";
import { getOwnVerification } from "@/lib/clearing/proofs/get-own-verification";
import { closeCycle } from "@/lib/clearing/runs/close-cycle";
import { executeRun } from "@/lib/clearing/runs/execute-run";
import { getLatestRun } from "@/lib/clearing/runs/get-latest-run";
import { restoreBackup } from "@/lib/edge/backups/restore-backup";
import { auditBundle } from "@/lib/formats/proofs/audit-bundle";
import { hasPassed } from "@/lib/formats/proofs/findings";
import { checkPersonalProof } from "@/lib/formats/proofs/personal-proof";
import { verifyChain } from "@/lib/office/audit/verify-chain";
import { publishCycle } from "@/lib/office/cycles/publish-cycle";
import { db } from "@/lib/platform/database";
import { withConnection } from "@/lib/platform/postgres/connect";
import { settings } from "@/lib/platform/settings";
import { diffSchema } from "@/scripts/diff-schema.js";
import { useDatabase } from "../support/database";
import { readReleased, released, releasedCycleId as cycleId } from "./fixtures";

async function asAdmin() {
  return { actor: await db.user.findFirstOrThrow({ where: { isAdministrator: true } }), cycleId };
}

async function exported(pseudonymous: boolean) {
  return JSON.parse(await exportBundle({ ...(await asAdmin()), pseudonymous, reason: "Test" }));
}

/** Restores the backup, and tests that each value that it holds is still in its column. */
function useBackup(name: string) {
  useDatabase();
  const file = released(name);
  beforeAll(async () => {
    const databaseUrl = settings().databaseUrl!;
    await restoreBackup({ databaseUrl, file, isDemo: true, replace: false });
  });

  test("it restores whole, and migrates to today's schema", async () => {
    const lines = gunzipSync(fs.readFileSync(file)).toString().trim().split("\n");
    const batches = lines.map((line) => JSON.parse(line)).filter((entry) => entry.table);
    const sorted = (rows: unknown[]) => rows.map((row) => JSON.stringify(row)).sort();
    await withConnection(settings().databaseUrl!, async (client) => {
      for (const [table, columns] of new Map(batches.map((each) => [each.table, each.columns]))) {
        const { rows } = await client.query({
          text: `SELECT ${columns.map((column: string) => `"${column}"`)} FROM "${table}"`,
          rowMode: "array",
          types: { getTypeParser: () => String },
        });
        const stored = batches.filter((each) => each.table === table).flatMap((each) => each.rows);
        expect(sorted(rows), table).toEqual(sorted(stored));
      }
    });
    expect(await diffSchema(settings().databaseUrl!)).toBe("");
    expect(await verifyChain({ ...(await asAdmin()), kept: null })).toMatchObject({
      status: "intact",
    });
  });
}

describe("the published cycle", () => {
  useBackup("demo-published.backup");

  test("it exports the bundles that the release did", async () => {
    expect(await exported(false)).toMatchObject(readReleased("cycle-bundle.json"));
    expect(await exported(true)).toMatchObject(readReleased("cycle-bundle-pseudonymous.json"));
  });

  test("applicants and programs get proofs that hold, as the release gave them", async () => {
    const applicants = await db.applicant.findMany({
      where: { userId: { not: null }, OR: [{ code: "A1001" }, { firstOf: { isNot: null } }] },
      include: { user: true },
      orderBy: { code: "asc" },
    });
    const program = await db.program.findFirstOrThrow({ where: { revertsToId: { not: null } } });
    const director = await db.user.findFirstOrThrow({
      where: { staffRoles: { some: { institutionId: program.institutionId } } },
    });
    const proofs = [];
    for (const request of [
      ...applicants.map(({ user }) => ({ actor: user!, owner: { cycleId } })),
      { actor: director, owner: { programId: program.id } },
    ]) {
      proofs.push(JSON.parse(JSON.stringify((await getOwnVerification(request)).proof)));
    }
    expect(proofs[0]).toEqual(readReleased("proof.json"));
    expect(proofs.some((proof) => proof.member.couple)).toBe(true);
    for (const proof of proofs) expect(hasPassed(checkPersonalProof(proof).findings)).toBe(true);
  });
});

describe("the open cycle", () => {
  useBackup("demo-open.backup");

  test("it closes and publishes, with the digests that the release's code gives it", async () => {
    const request = await asAdmin();
    await closeCycle(request);
    const runId = (await getLatestRun(request)).id;
    await executeRun({ runId });
    await publishCycle({ ...request, runId });
    const bundle = await exported(false);
    expect(bundle.digests).toEqual({
      seed: "792c959fa9c17fae0e2ec51ecf9107703396f535f439db216afbd034af61f090",
      closing: "7769c17985e2211d24846bc40c8ca97cf736309051257dce82c5264ba8a6c6f8",
      result: "ab722a22c9593bab309be66cec524785fa80d1a32424181337af5609caf865f0",
    });
    expect(hasPassed((await auditBundle(bundle)).findings)).toBe(true);
  });
});
