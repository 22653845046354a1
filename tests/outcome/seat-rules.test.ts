import { expect, test } from "vitest";
import { reasonWithScores } from "@/components/proofs/reason-in-words";
import { exportBundle } from "@/lib/clearing/proofs/export-bundle";
import { getOwnVerification } from "@/lib/clearing/proofs/get-own-verification";
import { sayIn } from "@/lib/core/cycles/say";
import { auditFile } from "@/lib/formats/proofs/audit-file";
import { hasPassed } from "@/lib/formats/proofs/findings";
import { checkPersonalProof } from "@/lib/formats/proofs/personal-proof";
import { browsePrograms } from "@/lib/market/applications/browse-programs";
import { getRulesInUse } from "@/lib/market/seats/get-seat-rules";
import { explainPlacement } from "@/lib/outcome/explanations/explain-placement";
import { explainSeats } from "@/lib/outcome/explanations/explain-seats";
import { exportResults } from "@/lib/outcome/reports/export-results";
import { exportRoster } from "@/lib/outcome/reports/export-roster";
import { getDashboard } from "@/lib/outcome/reports/get-dashboard";
import { getDemand, getReserved } from "@/lib/outcome/reports/get-reports";
import { getRoster } from "@/lib/outcome/results/get-roster";
import { db } from "@/lib/platform/database";
import { makeCycle } from "../support/cycles";
import { useDatabase } from "../support/database";
import { marketsWithEveryField } from "../support/every-field";
import { forNeed, joinInstitution, makeQuotaCycle } from "../support/seats";

useDatabase();

const query = { q: "", page: 1 };
const say = sayIn({ kind: "residency", applicantTies: true, programTies: true });
const textOf = (file) => new Response(file.body).text();

async function publish(cycle, openCutoffs = false) {
  await db.cycle.update({ where: { id: cycle.cycleId }, data: { openCutoffs } });
  await cycle.closeRunAndPublish();
  return cycle;
}

async function explain(cycle, code) {
  const { actor } = await cycle.applicant(code);
  const explanation = (await explainPlacement({ actor, cycleId: cycle.cycleId }))!;
  const [first] = explanation.better;
  return { ...explanation, first, text: first && reasonWithScores(first, say) };
}

const wanting = (program, ...ids) => ids.map((id) => ({ id, ranking: [[program]] }));

/** In each, "me" is not at p, whether `list` keeps them on the lists or takes them off. */
const CASES = {
  closed: {
    market: (list) => ({
      applicants: wanting("p", "me", "a"),
      programs: [{ id: "p", capacity: 3, minimum: 3, ranking: list([["me"], ["a"]]) }],
    }),
    hidden: /needs at least 3 applicants/,
    open: /needs at least 3 applicants/,
  },
  "group-full": {
    market: (list) => ({
      applicants: [...wanting("p", "me"), ...wanting("q", "a")],
      programs: [
        { id: "p", capacity: 2, ranking: list([["a"], ["me"]]) },
        { id: "q", capacity: 2, ranking: [["a"]] },
      ],
      groups: [{ id: "Kerr", capacity: 1, programs: ["p", "q"], ranking: list([["a"], ["me"]]) }],
    }),
    hidden: /Kerr takes at most 1 applicant in all.* Or it did not rank you\.$/,
    open: /Kerr takes at most 1 applicant in all.*as highly as you\.$/,
  },
  "reserved-for-others": {
    market: (list) => ({
      applicants: [...wanting("p", "me", "a"), { id: "b", ranking: [["p"]], traits: ["rural"] }],
      programs: [
        {
          id: "p",
          capacity: 2,
          ranking: list([["a"], ["me"], ["b"]]),
          reserves: { order: "open-first", seats: { rural: 1 } },
        },
      ],
    }),
    hidden: /reserves seats for “rural”.* Or it did not rank you\.$/,
    open: /reserves seats for “rural”.*as highly as you\.$/,
  },
  "tie-did-not-fit": {
    market: (list) => ({
      applicants: wanting("p", "me", "a", "b"),
      programs: [{ id: "p", capacity: 1, lastTie: "reject", ranking: list([["me", "a", "b"]]) }],
    }),
    hidden: /did not all fit.* Or it did not rank you\.$/,
    open: /^You tied with others/,
  },
  "better-overall": {
    settings: { mechanism: "best-ranks" },
    market: (list) => ({
      applicants: [{ id: "me", ranking: [["p"], ["q"]] }, ...wanting("p", "a")],
      programs: [
        { id: "p", capacity: 1, ranking: list([["me", "a"]]) },
        { id: "q", capacity: 1, ranking: [["me"]] },
      ],
    }),
    hidden: /^Its only seat went to someone else\. Or it did not rank you\.$/,
    open: /^Its only seat went to someone else\.$/,
  },
  needed: {
    settings: { mechanism: "best-ranks" },
    market: (list) => ({
      applicants: [{ id: "me", ranking: [["p"], ["q"]] }, ...wanting("q", "a")],
      programs: [
        { id: "p", capacity: 1, ranking: list([["me"]]) },
        { id: "q", capacity: 2, minimum: 2, ranking: [["me", "a"]] },
      ],
    }),
    hidden: /or your own program needed you.* Or it did not rank you\.$/,
    open: /^It had a free seat, but your own program needed you/,
  },
};

test.each(Object.entries(CASES))(
  "%s is named, and without open cut-offs reads the same ranked or not",
  async (kind, { market, settings, hidden, open }) => {
    const withMe = (tiers) => tiers;
    const withoutMe = (tiers) => tiers.map((tier) => tier.filter((id) => id !== "me"));
    const reason = async (list, openCutoffs = false) =>
      explain(
        await publish(await makeCycle({ market: market(list), settings }), openCutoffs),
        "me",
      );
    const [ranked, unranked] = [await reason(withMe), await reason(withoutMe)];
    expect(ranked.text).toMatch(hidden);
    expect({ ...unranked.first, lottery: 0 }).toEqual({ ...ranked.first, lottery: 0 });
    const shown = await reason(withMe, true);
    expect([shown.first.why.kind, shown.text]).toEqual([kind, expect.stringMatching(open)]);
  },
);

test("a full institution is named, though only its id is in the snapshot", async () => {
  const cycle = await makeQuotaCycle();
  const institutionId = await joinInstitution(cycle, ["north", "south"]);
  await db.institution.update({ where: { id: institutionId }, data: { name: "Dr Kerr" } });
  await cycle.setSeats({ institutions: [{ name: "Dr Kerr", capacity: 1 }] });
  await publish(cycle);
  expect((await explain(cycle, "cy")).text).toBe(
    "Dr Kerr takes at most 1 applicant in all, and was full with people ranked at least as highly as you.",
  );
  expect(await explainSeats(await cycle.staff("south"))).toMatchObject({
    fullGroup: { name: "Dr Kerr", seats: 1 },
  });
  const { market } = await db.snapshot.findFirstOrThrow({ where: { cycleId: cycle.cycleId } });
  expect(market).not.toContain("Kerr");
});

test("a reserved seat is told to its holder and the office, and to staff only if they see its field", async () => {
  const cycle = await makeQuotaCycle();
  const { asAdmin, cycleId } = cycle;
  await cycle.setSeats({ default: { reserves: forNeed({ percent: 25 }) } });
  const { actor } = await cycle.applicant("ben");
  const { rows } = await browsePrograms({ actor, cycleId, query });
  expect(rows[0].seatRules[0]).toContain("1 seat (25%, rounded) for “Need: High”");
  expect(await getRulesInUse({ actor, cycleId })).toMatchObject({ reserves: true, admit: false });
  await publish(cycle, true);

  expect((await explain(cycle, "ana")).reservedFor).toBe("Need: High");
  // Ana's 70 is the lowest score there, and would show cy the score of someone in high need.
  expect((await explain(cycle, "cy")).first).toMatchObject({
    why: { kind: "reserved-for-others" },
    scores: { own: "80.5", cutoff: "90" },
  });
  expect((await explain(cycle, "cy")).text).toMatch("its cut-off was 90 for open seats.");
  expect((await getDemand({ ...asAdmin, query })).rows[0].cutoff).toBe("90");
  expect((await getReserved({ ...asAdmin, query })).rows).toMatchObject([
    { code: "north", label: "Need: High", seats: 1, held: 1, cutoff: "70" },
  ]);
  expect(await getReserved({ ...asAdmin, query })).toMatchObject({
    byTrait: [{ label: "Need: High", seats: 1, held: 1 }],
    totals: { seats: 1, held: 1 },
  });
  const file = await exportResults({ ...asAdmin, format: "csv", table: "placements" });
  expect(await textOf(file)).toMatch(/reserved seat.*\r?\nana,north,.*Need: High/);

  const staff = await cycle.staff("north");
  const seenByStaff = async () =>
    JSON.stringify([
      await getRoster(staff),
      await textOf(await exportRoster({ ...staff, format: "csv" })),
    ]);
  expect(await seenByStaff()).not.toMatch(/reserved|Need|High/i);
  const { proof } = await getOwnVerification({ ...staff, owner: { programId: staff.programId } });
  expect(proof!.member).not.toHaveProperty("traits");
  await db.field.updateMany({ where: { cycleId, key: "need" }, data: { seenByPrograms: true } });
  expect((await getRoster(staff))!.map((entry) => entry.reservedFor)).toEqual(["Need: High", null]);
  expect(await seenByStaff()).toContain("reserved seat");
});

test("reports name closed programs, and count places beyond the seats", async () => {
  const market = {
    applicants: [...wanting("p", "a", "b"), ...wanting("q", "c")],
    programs: [
      { id: "p", capacity: 1, lastTie: "admit", ranking: [["a", "b"]] },
      { id: "q", capacity: 2, minimum: 2, ranking: [["c"]] },
    ],
  };
  const cycle = await publish(await makeCycle({ market }));
  expect(await getDashboard(cycle.asAdmin)).toMatchObject({
    overCapacity: 1,
    closed: [{ code: "q" }],
  });
  const file = await exportResults({ ...cycle.asAdmin, format: "csv", table: "programs" });
  expect(await textOf(file)).toMatch(/closed\r?\np,p,p,1,2,0,0,\r?\nq,q,q,2,0,2,0,yes/);
  expect(await explainSeats(await cycle.staff("q"))).toMatchObject({ closedBelow: 2 });
});

test.each([
  { market: marketsWithEveryField[1] },
  {
    market: CASES.needed.market((tiers) => tiers),
    settings: { mechanism: "best-ranks", objective: "generous" },
  },
])("every proof and both bundles pass (%#)", async (options) => {
  const cycle = await publish(await makeCycle(options));
  const { cycleId } = cycle;
  const owners = [];
  for (const { id } of options.market.applicants) {
    owners.push({ ...(await cycle.applicant(id)), owner: { cycleId } });
  }
  for (const { id } of options.market.programs) {
    const { actor, programId } = await cycle.staff(id);
    owners.push({ actor, owner: { programId } });
  }
  for (const owner of owners) {
    const { proof } = await getOwnVerification(owner);
    expect(hasPassed(checkPersonalProof(JSON.parse(JSON.stringify(proof))).findings)).toBe(true);
  }
  for (const pseudonymous of [false, true]) {
    const bundle = await exportBundle({ ...cycle.asAdmin, pseudonymous, reason: "Test" });
    const { findings } = await auditFile({ name: "bundle.json", bytes: Buffer.from(bundle) });
    expect(findings.filter(({ status }) => status === "failed")).toEqual([]);
    if (pseudonymous) expect(bundle).not.toMatch(/rural|low-income|kerr/);
  }
});
