import { expect, test } from "vitest";
import { browsePrograms } from "@/lib/market/applications/browse-programs";
import { isRisky } from "@/lib/market/figures/past-figure";
import { getCrowding } from "@/lib/market/figures/published-figures";
import { abandonCycle } from "@/lib/office/cycles/abandon-cycle";
import { copyCycle } from "@/lib/office/cycles/copy-cycle";
import { eraseCycle } from "@/lib/office/cycles/erase-cycle";
import { getFigures } from "@/lib/office/figures/get-figures";
import { listFigures } from "@/lib/office/figures/list-figures";
import {
  prepareFigures,
  publishFigures,
  removeFigures,
} from "@/lib/office/figures/publish-figures";
import { db } from "@/lib/platform/database";
import { makeCycle } from "../support/cycles";
import { useDatabase } from "../support/database";
import { makeScoredCycle, ruleOf, sum } from "../support/fields";

useDatabase();

const query = { q: "", page: 1 };
const group = (name: string, size: number, ...choices: string[]) =>
  Array.from({ length: size }, (_, at) => ({
    id: `${name}${at}`,
    ranking: choices.map((code) => [code]),
  }));
const market = {
  applicants: [
    ...["ana", "ben", "cy"].map((id) => ({ id, ranking: [["small"]] })),
    ...group("x", 7, "big", "roomy"),
    ...group("y", 5, "secret", "big"),
    ...group("z", 6, "favours"),
  ],
  programs: Object.entries({ big: 5, small: 2, secret: 5, favours: 5, roomy: 9 }).map(
    ([id, capacity]) => ({ id, capacity, ranking: [] }),
  ),
};

async function twoYears() {
  const past = await makeScoredCycle({ market, settings: { name: "Last year" } });
  const scores = market.applicants.slice(3).map(({ id }, at) => [id, { exam: `${50 + at}` }]);
  await past.setValues(Object.fromEntries(scores));
  const priority = (field) => ({ kind: "priority", condition: { field, test: "given" } });
  await past.setRules({
    programs: [
      { id: "secret", rule: ruleOf([sum({ exam: "1" }), priority("flag")]) },
      { id: "favours", rule: ruleOf([priority("need"), sum({ exam: "1" })]) },
    ],
  });
  const now = await makeCycle({ market });
  const prepare = () => prepareFigures({ ...now.asAdmin, sourceId: past.cycleId });
  await expect(prepare()).rejects.toThrow("Choose an earlier cycle");
  await past.closeRunAndPublish();
  return { past, now, prepare };
}

test("figures show only once published, withhold what tells too much, and outlast their cycle", async () => {
  const { past, now, prepare } = await twoYears();
  const ana = { ...(await now.applicant("ana")), cycleId: now.cycleId, query };
  const seen = async () =>
    Object.fromEntries((await browsePrograms(ana)).rows.map((row) => [row.name, row.past]));
  await prepare();
  const stale = { ...now.asAdmin, figuresId: (await getFigures(now.asAdmin)).figures.id };
  await prepare();
  await expect(publishFigures(stale)).rejects.toThrow("Someone has changed");
  expect((await listFigures({ ...now.asAdmin, query })).rows.map((row) => row.withheld)).toEqual([
    null,
    "priority",
    null,
    "hidden",
    "few",
  ]);
  expect(Object.values(await seen()).filter(Boolean)).toEqual([]);
  expect(await getCrowding(ana)).toBeNull();

  const copy = { ...now.asAdmin, figuresId: (await getFigures(now.asAdmin)).figures.id };
  await publishFigures(copy);
  await expect(prepare()).rejects.toThrow("Withdraw the published");
  await eraseCycle({ ...past.asAdmin, confirmation: "Last year" });
  const withheld = { wasFull: true, first: null, cutoff: null, scoring: null };
  expect(await seen()).toMatchObject({
    big: { source: "Last year", seats: 5, applications: 12, first: 7, cutoff: "52" },
    small: { applications: 3, ...withheld },
    secret: withheld,
    favours: withheld,
    roomy: { wasFull: false, cutoff: null },
  });
  const crowding = await getCrowding(ana);
  const lists = [["big", "small"], ["big", "roomy"], ["big", "secret"], []];
  expect(lists.map((codes) => isRisky(codes, crowding))).toEqual([true, false, false, false]);
  await db.cycle.update({ where: { id: now.cycleId }, data: { applicantListLimit: 2 } });
  expect(isRisky(["big", "small"], await getCrowding(ana))).toBe(false);

  await removeFigures(copy);
  expect(await getCrowding(ana)).toBeNull();
  const where = { cycleId: now.cycleId, action: { startsWith: "figures." } };
  expect(await db.auditEvent.count({ where })).toBe(2);
});

test("a copy suggests its source, a reused code gets no figures, and a round none of its own cycle", async () => {
  const { past, now, prepare } = await twoYears();
  const later = await makeCycle();
  await later.closeRunAndPublish();
  const cycleId = await copyCycle({ ...past.asAdmin, name: "Copy" });
  const { sources } = await getFigures({ ...past.asAdmin, cycleId });
  expect(sources[0]).toMatchObject({ id: past.cycleId, isOriginal: true });

  const big = { cycleId_code: { cycleId: now.cycleId, code: "big" } };
  await db.program.update({ where: big, data: { name: "Something else" } });
  await prepare();
  expect(await getFigures(now.asAdmin)).toMatchObject({ programs: 5, figures: { covered: 4 } });
  await db.cycle.update({ where: { id: now.cycleId }, data: { previousRoundId: past.cycleId } });
  await expect(prepare()).rejects.toThrow("Choose an earlier cycle");
});

test("figures are withdrawn, on the record, when the cycle that they are of is abandoned", async () => {
  const { past, now, prepare } = await twoYears();
  const ana = { ...(await now.applicant("ana")), cycleId: now.cycleId };
  await prepare();
  await publishFigures({ ...now.asAdmin, figuresId: (await getFigures(now.asAdmin)).figures.id });
  expect(await getCrowding(ana)).not.toBeNull();
  await abandonCycle({ ...past.asAdmin, reason: "Wrong scores", confirmation: "Last year" });
  expect(await getCrowding(ana)).toBeNull();
  expect((await getFigures(now.asAdmin)).figures).toBeNull();
  const where = { cycleId: now.cycleId, action: "figures.withdrawn", actorId: past.admin.id };
  expect(await db.auditEvent.count({ where })).toBe(1);
});
