import assert from "node:assert/strict";
import { getLatestRun } from "@/lib/clearing/runs/get-latest-run";
import type { Actor } from "@/lib/core/actor";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { fromMarket } from "@/lib/formats/sheets/contents";
import { toTables } from "@/lib/formats/sheets/writing/write-sheets";
import { writeCsv } from "@/lib/formats/write-table";
import { generateMarket } from "@/lib/matching/generator/generate";
import { toMarket } from "@/lib/matching/indexed-market";
import { openCycle } from "@/lib/office/cycles/open-cycle";
import { publishCycle } from "@/lib/office/cycles/publish-cycle";
import { db } from "@/lib/platform/database";
import { ask, inParallel } from "./client";
import { Crowd } from "./crowd";
import { timed, until } from "./measure";
import { newCycle, importFiles, OFFICE_TOKEN, press } from "./office";
import { signEveryoneIn } from "./sign-in";

function marketFiles(applicants: number): File[] {
  const shape = { programs: Math.round(applicants * 0.13), seats: Math.round(applicants * 0.92) };
  const tiers = { listLength: 12, applicantTiers: 4, programTiers: 5 };
  const market = toMarket(generateMarket({ applicants, ...shape, ...tiers, seed: "bench" }));
  return toTables(fromMarket(market)).map(
    (table) => new File([writeCsv(table)], `${table.name}.csv`),
  );
}

async function openResultPages(
  webs: string[],
  request: CycleRequest,
  applicants: number,
): Promise<void> {
  const { id: runId } = await getLatestRun(request);
  const placements = await db.placement.findMany({
    where: { runId, applicantCode: { not: "late" } },
  });
  assert.equal(placements.length, applicants);
  const open = (code: string, index: number): Promise<string> =>
    ask(`${webs[index % webs.length]}/cycles/${request.cycleId}`, code);
  await inParallel(placements.slice(0, 50), 4, async ({ applicantCode }, index) => {
    assert.doesNotMatch(await open(applicantCode, index), /Congratulations|not placed/);
  });
  await timed("Publish", 2, () => publishCycle({ ...request, runId }));
  await timed("Every applicant opens their result page", 120, () =>
    inParallel(placements, 32, async ({ applicantCode, programCode }, index) => {
      const page = await open(applicantCode, index);
      assert.ok(page.includes(`>${applicantCode}<`));
      assert.ok(page.includes(programCode ? `>${programCode}<` : "not placed"));
    }),
  );
}

/** A residency match from import to results. */
export async function runResidency(
  webs: string[],
  actor: Actor,
  applicants: number,
): Promise<void> {
  const request = await newCycle(actor, "National");
  const { cycleId } = request;
  const files = marketFiles(applicants);
  await timed("Import CSV files: preview and apply", 60, () =>
    importFiles(webs[0], request, files),
  );
  await openCycle(request);
  // Mail about the opening goes to those who have joined by now: nobody.
  await until(async () => (await db.announcement.count({ where: { mailedAt: null } })) === 0);
  await signEveryoneIn(cycleId);
  const crowd = await Crowd.gather(webs, cycleId);
  await crowd.rush();

  const other = await newCycle(actor, "Another");
  await crowd.during("the same import into another cycle", () =>
    importFiles(webs[0], other, files),
  );
  const late = new File(["applicant,name\nlate,Late Arrival\n"], "applicants.csv");
  await crowd.during("a late import into their own cycle", () =>
    importFiles(webs[0], request, [late]),
  );

  const view = (page: string): Promise<string> =>
    ask(`${webs[0]}/admin/cycles/${cycleId}${page}`, OFFICE_TOKEN);
  await crowd.during("closing and matching", () =>
    timed("Close to reviewed result", 30, async () => {
      await press(webs[0], "closeCycleAction", { cycleId });
      await until(async () => (await getLatestRun(request)).state === "verified");
      assert.match(await view(""), /The independent check passed/);
    }),
  );
  await crowd.checkNothingLost();
  await timed("Search the applicants", undefined, () => view("/applicants?q=123"));
  await timed("A page of the results table", undefined, () => view("/results?page=40"));
  await openResultPages(webs, request, applicants);
}
