// A national cycle from import to results, through real processes on loopback. Every answer is checked.

import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { Command } from "commander";
import { wholeNumber } from "@/cli/options";
import { closeCycle } from "@/lib/clearing/runs/close-cycle";
import { getLatestRun } from "@/lib/clearing/runs/get-latest-run";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { fromMarket } from "@/lib/formats/sheets/contents";
import { toTables } from "@/lib/formats/sheets/writing/write-sheets";
import { writeCsv } from "@/lib/formats/write-table";
import { addImportFiles, applyImport } from "@/lib/market/imports/change-import";
import { getImport } from "@/lib/market/imports/get-import";
import type { Tier } from "@/lib/market/rankings/list-state";
import { generateMarket } from "@/lib/matching/generator/generate";
import { toMarket } from "@/lib/matching/indexed-market";
import { createCycle, createCycleInput } from "@/lib/office/cycles/create-cycle";
import { openCycle } from "@/lib/office/cycles/open-cycle";
import { publishCycle } from "@/lib/office/cycles/publish-cycle";
import { withCleanup } from "@/lib/platform/cleanup";
import { db } from "@/lib/platform/database";
import { hashToken } from "@/lib/platform/secrets";
import { builtActions } from "@/tests/support/server-actions";
import { ask, inParallel } from "./client";
import { startInstallation } from "./installation";

const { applicants, redis } = new Command("npm run bench:national --")
  .option("--applicants <count>", "size of the market", wholeNumber(2000), 50_000)
  .option("--redis <url>", "an empty Redis for the queue, instead of PostgreSQL")
  .parse()
  .opts<{ applicants: number; redis?: string }>();

const SAVES_A_SECOND = 100;
const SAVES = 1500;
const WARM_UP_SAVES = 400;
const PAGE_VIEWS = 1000;

function report(step: string, value: number, unit: string, under?: number): void {
  const verdict = under && `under ${under} ${unit}: ${value < under ? "met" : "**missed**"}`;
  if (under && value >= under) process.exitCode = 1;
  console.log(`| ${step} | ${Number(value.toPrecision(3))} ${unit} | ${verdict ?? ""} |`);
}

async function timed(
  step: string,
  under: number | undefined,
  work: () => Promise<unknown>,
): Promise<void> {
  const started = performance.now();
  await work();
  report(step, (performance.now() - started) / 1000, "s", under);
}

async function until<Value>(read: () => Promise<Value | false | undefined>): Promise<Value> {
  for (let tries = 0; tries < 1500; tries++, await sleep(200)) {
    const value = await read();
    if (value) return value;
  }
  throw new Error("Five minutes passed without an answer.");
}

async function importMarket(request: CycleRequest): Promise<void> {
  const shape = { programs: Math.round(applicants * 0.13), seats: Math.round(applicants * 0.92) };
  const tiers = { listLength: 12, applicantTiers: 4, programTiers: 5 };
  const market = toMarket(generateMarket({ applicants, ...shape, ...tiers, seed: "bench" }));
  const files = toTables(fromMarket(market)).map((table) => ({
    name: `${table.name}.csv`,
    bytes: Buffer.from(writeCsv(table)),
  }));
  await timed("Import CSV files: preview and apply", 60, async () => {
    await addImportFiles({ ...request, files });
    const digest = await until(async () => (await getImport(request))?.preview?.changes?.digest);
    await applyImport({ ...request, digest });
    await until(async () => (await getImport(request))?.state === "applied");
  });
}

/** Each person's token is their code. */
async function signEveryoneIn({ actor }: CycleRequest): Promise<void> {
  await db.$executeRaw`
    INSERT INTO "User" (id, email, name) SELECT id, id || '@example.org', name FROM "Applicant"`;
  await db.$executeRaw`UPDATE "Applicant" SET "userId" = id`;
  const people = await db.applicant.findMany({ select: { id: true, code: true } });
  const expiresAt = new Date(Date.now() + 86_400_000);
  await db.signIn.createMany({
    data: [...people, { id: actor.id, code: "admin" }].map(({ id: userId, code }) => ({
      userId,
      tokenHash: hashToken(code),
      device: "Benchmark",
      expiresAt,
    })),
  });
  // Real people join over weeks, and leave autovacuum no such backlog.
  await db.$executeRaw`VACUUM (ANALYZE) "User", "Applicant", "SignIn"`;
}

/** Saves are sent on a fixed schedule, so a slow answer cannot hide the ones queued behind it. */
async function saveLists(webs: string[], cycleId: string): Promise<void> {
  const { id } = builtActions().find(({ name }) => name === "saveListAction") ?? assert.fail();
  const lists = await db.$queryRaw<{ id: string; code: string; revision: number; draft: Tier[] }[]>`
    SELECT l.id, a.code, l.revision, l.draft
    FROM "RankingList" l JOIN "Applicant" a ON a.id = l."applicantId" LIMIT ${SAVES + WARM_UP_SAVES}`;
  async function save(
    { id: listId, code, revision, draft }: (typeof lists)[0],
    index: number,
  ): Promise<void> {
    const body = JSON.stringify([{ listId, revision, tiers: draft.toReversed() }]);
    const reply = await ask(`${webs[index % 2]}/cycles/${cycleId}/ranking`, code, { id, body });
    assert.match(reply, /"status":"ok"/);
  }
  await inParallel(lists.splice(0, WARM_UP_SAVES), 4, save);
  const started = performance.now();
  const waits = await Promise.all(
    lists.map(async (list, index) => {
      const due = (index * 1000) / SAVES_A_SECOND;
      await sleep(due);
      await save(list, index);
      return performance.now() - started - due;
    }),
  );
  const p99 = waits.sort((first, second) => first - second)[Math.floor(SAVES * 0.99)];
  report(`${SAVES_A_SECOND} list saves a second: 99th percentile`, p99, "ms", 500);
  assert.equal(await db.rankingList.count({ where: { edited: true } }), SAVES + WARM_UP_SAVES);
}

async function lookUpResults(webs: string[], cycleId: string): Promise<void> {
  const placements = await db.placement.findMany();
  assert.equal(placements.length, applicants);
  await timed("Every applicant's result, signed in, as JSON", 120, () =>
    inParallel(placements, 32, async ({ applicantCode, programCode }, index) => {
      const reply = await ask(`${webs[index % 2]}/cycles/${cycleId}/result`, applicantCode);
      assert.equal(JSON.parse(reply).program ?? null, programCode);
    }),
  );
  await timed(`${PAGE_VIEWS} result pages, signed in`, undefined, () =>
    inParallel(
      placements.slice(0, PAGE_VIEWS),
      16,
      async ({ applicantCode, programCode }, index) => {
        const page = await ask(`${webs[index % 2]}/cycles/${cycleId}`, applicantCode);
        assert.ok(page.includes(programCode ? `>${programCode}<` : "not placed"));
      },
    ),
  );
}

await withCleanup(async (defer) => {
  const webs = await startInstallation(defer, redis);
  const actor = await db.user.create({
    data: { name: "Administrator", email: "admin@example.org", isAdministrator: true },
  });
  const cycleId = await createCycle({ actor, ...createCycleInput.parse({ name: "National" }) });
  const request = { actor, cycleId };
  console.log("| Step | Measured | Target |\n| --- | --: | --- |");
  await importMarket(request);
  await openCycle(request);
  // Mail about the opening goes to those who have joined by now: nobody.
  await until(async () => (await db.announcement.count({ where: { mailedAt: null } })) === 0);
  await signEveryoneIn(request);
  await saveLists(webs, cycleId);

  const view = (page: string): Promise<string> =>
    ask(`${webs[0]}/admin/cycles/${cycleId}${page}`, "admin");
  await timed("Close to reviewed result", 30, async () => {
    await closeCycle(request);
    await until(async () => (await getLatestRun(request)).state === "verified");
    assert.match(await view(""), /The independent check passed/);
  });
  await timed("Search the applicants", undefined, () => view("/applicants?q=123"));
  await timed("A page of the results table", undefined, () => view("/results?page=40"));
  const { id: runId } = await getLatestRun(request);
  await timed("Publish", 2, () => publishCycle({ ...request, runId }));
  await lookUpResults(webs, cycleId);
  assert.equal(await db.run.count(), 1);
});
