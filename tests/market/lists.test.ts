import { expect, test } from "vitest";
import { closeCycle } from "@/lib/clearing/runs/close-cycle";
import { applyToProgram } from "@/lib/market/applications/apply-to-program";
import { browsePrograms } from "@/lib/market/applications/browse-programs";
import { withdrawApplication } from "@/lib/market/applications/withdraw-application";
import { loadMarket } from "@/lib/market/imports/load-market";
import { getOwnProgress } from "@/lib/market/participants/get-own-progress";
import { getList } from "@/lib/market/rankings/get-list";
import { saveList } from "@/lib/market/rankings/save-list";
import { submitList } from "@/lib/market/rankings/submit-list";
import { db } from "@/lib/platform/database";
import { makeCycle, smallMarket } from "../support/cycles";
import { useDatabase } from "../support/database";

useDatabase();

const tiersOf = (...ranking: string[][]) => ranking.map((members) => ({ name: "", members }));

async function save({ actor, listId }, ...ranking: string[][]) {
  const { revision } = await db.rankingList.findUniqueOrThrow({ where: { id: listId } });
  const reply = await saveList({ actor, listId, revision, tiers: tiersOf(...ranking) });
  expect(reply.status).toBe("ok");
  return { actor, listId, revision: revision + 1 };
}

async function frozenRanking(cycleId: string, code: string) {
  const { market } = await db.snapshot.findFirstOrThrow({ where: { cycleId } });
  return JSON.parse(market).applicants.find(({ id }) => id === code).ranking;
}

test("the last submitted version counts, not later edits", async () => {
  const cycle = await makeCycle();
  const { cycleId } = cycle;
  const ana = await cycle.applicant("ana");
  await submitList(await save(ana, ["south"], [], ["north"]));
  expect((await getOwnProgress({ ...ana, cycleId })).listStatus).toBe("submitted");
  await save(ana, ["north"]);
  expect((await getOwnProgress({ ...ana, cycleId })).listStatus).toBe("edited");
  await closeCycle(cycle.asAdmin);
  expect(await frozenRanking(cycleId, "ana")).toEqual([["south"], ["north"]]);
  await expect(save(ana, ["south"])).rejects.toThrow("has closed");
});

test("of two colleagues saving at once, one is told of the other", async () => {
  const cycle = await makeCycle();
  const staff = [await cycle.staff("north"), await cycle.staff("north", "coordinator")];
  const { revision } = (await getList({ ...staff[0], owner: { programId: staff[0].programId } }))
    .list;
  const edits = staff.map((member, index) => ({
    ...member,
    revision,
    tiers: tiersOf([["ben", "cy"][index]]),
  }));
  const replies = await Promise.all(edits.map(saveList));
  const winner = replies.findIndex((reply) => reply.status === "ok");
  expect(replies[1 - winner]).toMatchObject({
    status: "conflict",
    list: { tiers: edits[winner].tiers, savedBy: staff[winner].actor.name },
  });
  expect((await saveList(edits[winner])).status, "a repeat is no conflict").toBe("ok");
  expect((await submitList({ ...staff[0], revision })).status).toBe("conflict");
});

test("the draft that an import replaces is kept until the next submission", async () => {
  const cycle = await makeCycle();
  const north = await cycle.staff("north");
  const replaced = async () =>
    (await getList({ ...north, owner: { programId: north.programId } })).list.replaced;
  await saveList({ ...(await save(north, ["cy"])), tiers: tiersOf(["ben"]), isImport: true });
  const edited = await save(north, ["ben"], ["ana"]);
  expect(await replaced()).toEqual(tiersOf(["cy"]));
  await submitList(edited);
  expect(await replaced()).toBeUndefined();
  await loadMarket({ ...cycle.asAdmin, market: smallMarket });
  expect(await replaced(), "by the office").toEqual(tiersOf(["ben"], ["ana"]));
});

test("a coordinator edits but does not submit", async () => {
  const coordinator = await (await makeCycle()).staff("north", "coordinator");
  await expect(submitList(await save(coordinator, ["cy"]))).rejects.toThrow("Only a director");
});

test("repeats and strangers on a list are refused by place", async () => {
  const ana = await (await makeCycle()).applicant("ana");
  await expect(save(ana, ["north"], ["north"])).rejects.toThrow(
    "Tier 2: “north” is on the list twice",
  );
  await expect(save(ana, ["east"])).rejects.toThrow("Tier 1: “east” cannot be ranked");
});

test("withdrawing an application takes the applicant off the program's page", async () => {
  const cycle = await makeCycle();
  const [ana, north] = [await cycle.applicant("ana"), await cycle.staff("north")];
  const application = { actor: ana.actor, cycleId: cycle.cycleId, programId: north.programId };
  const northSees = async () => await getList({ ...north, owner: { programId: north.programId } });

  await expect(withdrawApplication(application)).rejects.toThrow("off your submitted list");
  await submitList(await save(ana, ["south"]));
  await withdrawApplication(application);
  expect((await northSees()).candidates.map(({ id }) => id)).toEqual(["ben", "cy"]);
  await save(north, ["ana"], ["cy"]);
  expect((await northSees()).list.tiers).toEqual(tiersOf([], ["cy"]));

  await applyToProgram(application);
  await applyToProgram(application);
  expect((await northSees()).candidates).toHaveLength(3);
});

test("a search treats wildcards as text", async () => {
  const cycle = await makeCycle();
  const { actor } = await cycle.applicant("ana");
  const search = async (q: string) =>
    (await browsePrograms({ ...cycle, actor, query: { q, page: 1 } })).total;
  expect([await search("NOR th"), await search("%"), await search("n_rth")]).toEqual([1, 0, 0]);
});
