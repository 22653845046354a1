// One wave on a large cycle, through a real worker: from starting it to its publication.

import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { rmSync } from "node:fs";
import { loadavg } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { enterAnswers } from "@/lib/clearing/offers/give-answers";
import { setOffers } from "@/lib/clearing/offers/set-offers";
import { closeCycle } from "@/lib/clearing/runs/close-cycle";
import { publishWave } from "@/lib/clearing/waves/publish-wave";
import { startWave } from "@/lib/clearing/waves/start-wave";
import { loadMarket } from "@/lib/market/imports/load-market";
import { generateMarket } from "@/lib/matching/generator/generate";
import { toMarket } from "@/lib/matching/indexed-market";
import { createCycle, createCycleInput } from "@/lib/office/cycles/create-cycle";
import { openCycle } from "@/lib/office/cycles/open-cycle";
import { publishCycle } from "@/lib/office/cycles/publish-cycle";
import { getDesk } from "@/lib/office/desk/get-desk";
import { withCleanup } from "@/lib/platform/cleanup";
import { closeDatabase, db } from "@/lib/platform/database";
import { migrate } from "@/lib/platform/postgres/migrate";
import { startPostgres } from "@/lib/platform/postgres/start-postgres";
import { closeQueue } from "@/lib/platform/queue";
import { spawnTiermatch, temporaryFolder } from "@/tests/support/tiermatch-process";

const APPLICANTS = 50_000;
const LIMIT_SECONDS = 15;

async function until<Value>(read: () => Promise<Value | null>): Promise<Value> {
  for (let tries = 0; tries < 3000; tries++, await sleep(100)) {
    const value = await read();
    if (value) return value;
  }
  throw new Error("Five minutes passed without an answer.");
}

async function timed(step: string, work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  const seconds = (performance.now() - started) / 1000;
  console.log(`| ${step} | ${seconds.toFixed(1)} s | load ${loadavg()[0].toFixed(1)} |`);
  return seconds;
}

await withCleanup(async (defer) => {
  const folder = temporaryFolder();
  defer(() => rmSync(folder, { recursive: true, force: true }));
  const postgres = await startPostgres(folder);
  defer(() => postgres.stop());
  await migrate(postgres.url);
  const env = {
    DATABASE_URL: postgres.url,
    NEXTAUTH_SECRET: randomBytes(32).toString("hex"),
    TIERMATCH_DATA_DIR: folder,
  };
  Object.assign(process.env, env);
  defer(() => closeQueue().then(closeDatabase));
  const worker = spawnTiermatch(["worker"], env);
  defer(() => worker.stop());

  const actor = await db.user.create({
    data: { name: "Office", email: "office@example.org", isAdministrator: true },
  });
  const cycleId = await createCycle({ actor, ...createCycleInput.parse({ name: "Waves" }) });
  const request = { actor, cycleId };
  await setOffers({ ...request, hasOffers: true, answerDays: 7, silenceMeans: "wait" });
  const shape = { applicants: APPLICANTS, programs: APPLICANTS * 0.13, seats: APPLICANTS * 0.92 };
  const tiers = { listLength: 12, applicantTiers: 4, programTiers: 5 };
  await loadMarket({
    ...request,
    market: toMarket(generateMarket({ ...shape, ...tiers, seed: "bench" })),
  });
  await openCycle(request);
  await closeCycle(request);
  const { id: runId } = await until(() => db.run.findFirst({ where: { state: "verified" } }));
  await publishCycle({ ...request, runId });
  await until(() =>
    db.announcement.findFirst({ where: { kind: "published", mailedAt: { not: null } } }),
  );

  // Of those placed, a tenth decline, four tenths accept and the rest wait.
  const placed = await db.placement.findMany({
    where: { programCode: { not: null } },
    orderBy: { applicantCode: "asc" },
  });
  const answers = placed.map((row, at) => ({
    ...row,
    answer:
      at % 10 === 0 ? ("decline" as const) : at % 10 < 5 ? ("accept" as const) : ("wait" as const),
  }));
  await timed(`Record ${answers.length} answers`, () => enterAnswers({ ...request, answers }));
  // Only now, so that the wave mails those whom it moves and no receipts are being delivered.
  await db.$executeRaw`UPDATE "Applicant" SET email = id || '@example.org', "invitedEmail" = id || '@example.org'`;

  const seconds = await timed("Compute, check and publish a wave", async () => {
    const waveId = await startWave(request);
    await until(() => db.wave.findFirst({ where: { state: "ready" }, select: { id: true } }));
    assert.equal(await publishWave({ ...request, waveId }), "published");
  });
  await timed("Read the office's desk", () => getDesk(request));
  const moved = await db.stepMove.count();
  assert.ok(moved > 0);
  console.log(
    `${moved} moved. Under ${LIMIT_SECONDS} s: ${seconds < LIMIT_SECONDS ? "met" : "missed"}.`,
  );
  if (seconds >= LIMIT_SECONDS) process.exitCode = 1;
});
