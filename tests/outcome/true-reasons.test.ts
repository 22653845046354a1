import { expect, test } from "vitest";
import { presentInWords } from "@/components/cases/present-reason";
import { seatKindsInWords, standingInWords } from "@/components/cases/standing-in-words";
import { verdictOf } from "@/components/cases/true-reason";
import { closeWaitingLists } from "@/lib/clearing/waves/close-waiting-lists";
import { releaseFromPlace } from "@/lib/clearing/steps/exceptions";
import { sayIn } from "@/lib/core/cycles/say";
import { withdrawProgram } from "@/lib/market/participants/withdraw-program";
import { generateMarket } from "@/lib/matching/generator/generate";
import { toMarket } from "@/lib/matching/indexed-market";
import { publishCycle } from "@/lib/office/cycles/publish-cycle";
import { getApplicantVisit } from "@/lib/office/desk/visit-applicant";
import { startVisit } from "@/lib/office/desk/visits";
import { startNextRound } from "@/lib/office/rounds/start-next-round";
import { db } from "@/lib/platform/database";
import { smallAllocation } from "../support/allocations";
import { makeCycle } from "../support/cycles";
import { useDatabase } from "../support/database";
import { makeScoredCycle, ruleOf, sum } from "../support/fields";
import { chainMarket, makeOffers } from "../support/offers";
import { ruledMarket } from "../support/ruled-markets";
import { scaled } from "../support/scale";
import { forNeed, makeQuotaCycle } from "../support/seats";

useDatabase();

const say = sayIn({ kind: "residency", applicantTies: true, programTies: true });
const strict = (...ids: string[]) => ids.map((id) => [id]);
const wanting = (ranking, ...ids: string[]) => ids.map((id) => ({ id, ranking }));

async function reasonsOf({ asAdmin, cycleId }, code: string) {
  const { id } = await db.applicant.findFirstOrThrow({ where: { cycleId, code } });
  await startVisit({ ...asAdmin, ownerId: id, reason: "A call" });
  return (await getApplicantVisit({ ...asAdmin, applicantId: id }))!.explanation!.programs;
}

/** All that the page says, by program. */
async function wordsOf(cycle, code: string): Promise<Record<string, string>> {
  const entries = (await reasonsOf(cycle, code)).map((program) => {
    const now = program.now && `Now: ${presentInWords(program.now)}`;
    const parts = [
      ...verdictOf(program, say),
      standingInWords(program),
      ...seatKindsInWords(program),
      now,
    ];
    return [program.code, parts.filter(Boolean).join(" | ")];
  });
  return Object.fromEntries(entries);
}

async function published(market, settings = {}) {
  const cycle = await makeCycle({ market, settings });
  await db.cycle.update({ where: { id: cycle.cycleId }, data: { seed: "5eed".repeat(16) } });
  await cycle.closeRunAndPublish();
  return cycle;
}

test("each program down a list has its own reason, though the cycle shows no cut-offs", async () => {
  const order = strict("gone", "none", "silent", "picky", "late", "full", "home", "spare");
  const cycle = await makeCycle({
    market: {
      applicants: [
        { id: "ana", ranking: order },
        ...wanting([["full"], ["picky", "late"]], "b", "c"),
      ],
      programs: [
        { id: "gone", capacity: 1, ranking: [["ana"]] },
        { id: "none", capacity: 0, ranking: [["ana"]] },
        { id: "silent", capacity: 1, ranking: [] },
        { id: "picky", capacity: 2, ranking: [["b"]] },
        { id: "late", capacity: 2, ranking: [["b"]] },
        { id: "full", capacity: 2, ranking: [["b", "c"], ["ana"]] },
        { id: "home", capacity: 1, ranking: [["ana"]] },
        { id: "spare", capacity: 1, ranking: [] },
      ],
    },
  });
  const { programId } = await cycle.staff("gone");
  await withdrawProgram({ ...cycle.asAdmin, programId, reason: "No funds" });
  const at = (code) => ({ program: { cycleId: cycle.cycleId, code } });
  await db.application.updateMany({ where: at("late"), data: { considered: false } });
  await db.application.updateMany({ where: at("picky"), data: { considered: true } });
  await cycle.closeRunAndPublish();
  expect(await wordsOf(cycle, "ana")).toEqual({
    gone: "It withdrew from the cycle | On its list of 1: position 1.",
    none: "It had no seats | On its list of 1: position 1.",
    silent: "Not ranked | It submitted no list, or an empty one, and so took nobody.",
    picky: "Not ranked | It left them off its list.",
    late: "Not ranked | Their application arrived after it last submitted its list.",
    full: "Full | It had 2 seats. Everyone it admitted stood above them. | On its list of 3: position 3. Last admitted: position 1, tied with 1 other.",
    home: "Placed here by the match | On its list of 1: position 1.",
    spare: "Ranked below their result | They are not on its list.",
  });
});

test("a lost lottery gives both positions, but only once nobody can reopen", async () => {
  const applicants = wanting([["north"]], "ana", "ben");
  const programs = [{ id: "north", capacity: 1, ranking: [["ana", "ben"]] }];
  const cycle = await makeCycle({ market: { applicants, programs } });
  const runId = (await cycle.closeAndRun()).id;
  const loser = await db.placement.findFirstOrThrow({ where: { runId, programCode: null } });
  expect(await reasonsOf(cycle, loser.applicantCode)).toMatchObject([
    { why: { kind: "lost-lottery", cutoff: { lottery: 0 } }, lottery: undefined },
  ]);
  await publishCycle({ ...cycle.asAdmin, runId });
  expect((await wordsOf(cycle, loser.applicantCode)).north).toMatch(
    "Lost the lottery at a tie | The last seat went to lottery position 1, and theirs is 2.",
  );
});

test("a rule's hidden conditions and priorities are named, and grades read as given", async () => {
  const priority = {
    kind: "priority",
    condition: { field: "need", test: "one-of", values: ["High"] },
  };
  const unflagged = { field: "flag", test: "one-of", values: ["no"] };
  const cycle = await makeScoredCycle({
    market: {
      applicants: wanting(strict("north"), "ana", "ben", "cy"),
      programs: [{ id: "north", capacity: 1, ranking: [] }],
    },
    rule: ruleOf([priority, sum({ exam: "-1" })], [unflagged]),
  });
  await cycle.setValues({
    ana: { flag: "no" },
    ben: { flag: "no", need: "High" },
    cy: { flag: "yes" },
  });
  await cycle.closeRunAndPublish();
  expect((await wordsOf(cycle, "ana")).north).toBe(
    "Full | It had 1 seat. Everyone it admitted stood above them. What set them apart: “Priority if Need is High”. | On its list of 2: position 2 with a score of 70. Last admitted: position 1 with a score of 90.",
  );
  expect((await wordsOf(cycle, "cy")).north).toBe(
    "Not eligible | It requires that Flagged is no, and theirs is yes.",
  );
});

test("a reserved seat explains why a lower score got in", async () => {
  const cycle = await makeQuotaCycle();
  await cycle.setSeats({ programs: [{ id: "north", reserves: forNeed({ seats: 1 }) }] });
  await cycle.closeRunAndPublish();
  expect((await wordsOf(cycle, "cy")).north.split(" | ")).toEqual([
    "The seats open to them were full",
    "Everyone in those seats stood at least as high. The seats for “Need: High” were for others.",
    "On its list of 3: position 2 with a score of 80.5.",
    "1 open seat: full, down to position 1 with a score of 90.",
    "1 seat reserved for “Need: High” (they do not qualify): full, down to position 3 with a score of 70.",
  ]);
  expect((await wordsOf(cycle, "ana")).north).toMatch("In a seat reserved for “Need: High”");
});

test.each([
  [
    "A shared limit was reached | It had a free seat, but both takes at most 1 applicant",
    [
      { id: "one", capacity: 1, ranking: strict("ana", "ben") },
      { id: "two", capacity: 1, ranking: strict("ana", "ben") },
    ],
    [{ id: "both", capacity: 1, programs: ["one", "two"], ranking: strict("ana", "ben") }],
  ],
  [
    "It did not run | It needs at least 3 applicants",
    [
      { id: "one", capacity: 1, ranking: strict("ana") },
      { id: "two", capacity: 3, minimum: 3, ranking: strict("ana", "ben") },
    ],
    undefined,
  ],
  [
    "Their tie did not fit",
    [
      { id: "one", capacity: 1, ranking: [] },
      { id: "two", capacity: 1, lastTie: "reject", ranking: [["ana", "ben"]] },
    ],
    undefined,
  ],
])("a free seat that a rule kept from them: %s", async (reason, programs, groups) => {
  const applicants = [...wanting(strict("one", "two"), "ana"), ...wanting(strict("two"), "ben")];
  const cycle = await published({ applicants, programs, groups }, { applicantTies: false });
  expect((await wordsOf(cycle, "ben")).two).toMatch(reason);
});

test("of a couple, the one who would have got in is told from the one who would not", async () => {
  const pairs = [[["north", "south"]], [["east", "east"]]];
  const cycle = await published(
    {
      applicants: [...wanting([], "ana", "ben"), ...wanting([["south"]], "cy")],
      programs: [
        { id: "north", capacity: 1, ranking: [["ana"]] },
        { id: "south", capacity: 1, ranking: strict("cy", "ben") },
        { id: "east", capacity: 2, ranking: strict("ana", "ben") },
      ],
      couples: [{ members: ["ana", "ben"], ranking: pairs }],
    },
    { allowCouples: true },
  );
  expect(await wordsOf(cycle, "ana")).toEqual({
    north: expect.stringContaining("It would have taken them alone"),
    east: expect.stringContaining("Placed here"),
  });
  expect((await wordsOf(cycle, "ben")).south).toMatch(
    /^Full .*position 2. Last admitted: position 1/,
  );
});

test("answers, waves and exceptions give the reason for the present place", async () => {
  const order = strict("ana", "ben", "cy", "dee", "eve");
  const offers = await makeOffers({
    market: {
      applicants: wanting(chainMarket.applicants[0].ranking, ...order.flat()),
      programs: chainMarket.programs.map((program) => ({ ...program, ranking: order })),
    },
  });
  const now = async (code) => (await reasonsOf(offers, code)).map((program) => program.now);
  expect(await now("cy")).toEqual([undefined, undefined]);

  await offers.answer("ana", "decline", "north");
  await offers.answer("eve", "decline", null);
  expect(await now("ana")).toEqual([
    { kind: "declined" },
    { kind: "left-lists", status: "declined" },
  ]);
  expect(await now("cy")).toMatchObject([{ kind: "free", seats: 1, wave: "due" }, undefined]);

  await offers.wave();
  expect(await now("ben")).toEqual([
    { kind: "holds", wave: 1 },
    { kind: "moved-on", wave: 1 },
  ]);
  expect((await wordsOf(offers, "dee")).south).toMatch(
    /Last admitted: position 2. \| Now: It is full. The last who holds a seat that they could have is at position 3.$/,
  );
  await offers.answer("cy", "accept", "south");
  expect((await now("cy"))[0]).toEqual({ kind: "left-lists", status: "accepted" });

  const release = { applicantCode: "ben", fromCode: "north", reason: "Failed the exam" };
  await releaseFromPlace({ ...offers.asAdmin, ...release });
  await closeWaitingLists(offers.asAdmin);
  expect((await now("ben"))[0]).toEqual({ kind: "released" });
  expect((await now("dee"))[0]).toMatchObject({ kind: "free", wave: "never" });
  await startNextRound({ ...offers.asAdmin, name: "Second", closesAt: "2999-01-01T12:00" });
  expect((await wordsOf(offers, "dee")).north).toMatch(/Now: This round left 1 seat free there/);
});

test.each(["tiered", "most-placed"])(
  "every reason agrees with the lists (%s)",
  async (mechanism) => {
    const options = { seed: "why", applicants: 20, programs: 5, listLength: 4, programTies: 0.5 };
    const generated = toMarket(generateMarket(options));
    const programs = generated.programs.map((program) => ({ ...program, capacity: 2 }));
    const cycle = await published({ ...generated, programs }, { mechanism });
    const placements = await db.placement.findMany({ where: { run: { cycleId: cycle.cycleId } } });
    const kinds = new Set();
    for (const { id, ranking } of generated.applicants) {
      const reasons = await reasonsOf(cycle, id);
      expect(reasons.map(({ code }) => code).sort()).toEqual(ranking.flat().sort());
      for (const { code, why, own, last } of reasons.filter((each) => each.relation === "better")) {
        const tiers = programs.find((program) => program.id === code)!.ranking;
        const tierOf = (person) => tiers.findIndex((tier) => tier.includes(person));
        const admitted = placements.filter(({ programCode }) => programCode === code);
        const worst = Math.max(...admitted.map(({ applicantCode }) => tierOf(applicantCode)));
        kinds.add(why!.kind);
        if (tierOf(id) < 0) expect(own).toBeNull();
        else {
          expect(why!.kind).toMatch(tierOf(id) > worst ? "below-cutoff" : /^lost-/);
          expect(own!.position).toBe(tiers.slice(0, tierOf(id)).flat().length + 1);
          expect(last!.position).toBe(tiers.slice(0, worst).flat().length + 1);
        }
      }
    }
    expect(kinds).toContain("below-cutoff");
  },
);

test("seats that another program passed on are counted", async () => {
  const cycle = await published({
    applicants: wanting([["north"]], "ana", "ben", "cy"),
    programs: [
      { id: "north", capacity: 1, ranking: strict("ana", "ben", "cy") },
      { id: "south", capacity: 1, ranking: [], revertsTo: "north" },
    ],
  });
  expect((await wordsOf(cycle, "cy")).north).toMatch("2 seats, 1 of them passed on by others");
});

test("programs that share a limit share a draw, and the reasons give that one", async () => {
  const ids = [..."abcdefgh"];
  const market = {
    applicants: wanting(strict("one", "two"), ...ids),
    programs: [
      { id: "one", capacity: 2, ranking: [ids] },
      { id: "two", capacity: 2, ranking: [ids] },
    ],
    groups: [{ id: "both", capacity: 3, programs: ["one", "two"] }],
  };
  const cycle = await published(market, { lotteryPerProgram: true });
  const all = [];
  for (const id of ids) all.push(await reasonsOf(cycle, id));
  all.sort(([first], [second]) => first.lottery - second.lottery);
  expect(all.map((reasons) => reasons.map(({ why }) => why?.kind).join())).toEqual([
    ...[",", ",", "lost-lottery,"],
    ...Array(5).fill("lost-lottery,group-full"),
  ]);
  expect(all[7][1]).toMatchObject({ lottery: all[7][0].lottery, lastLottery: all[2][0].lottery });
});

/** Holds every reason's words to the market and its result, and gives the answers that came up. */
async function checkReasons(market, settings) {
  const cycle = await published(market, settings);
  const places = await db.placement.findMany({ where: { run: { cycleId: cycle.cycleId } } });
  const holdersOf = (...codes) => places.filter(({ programCode }) => codes.includes(programCode));
  const programOf = (code) => market.programs.find(({ id }) => id === code);
  const answers = [];
  for (const { id, traits = [] } of market.applicants.filter(({ ranking }) => ranking.length)) {
    const own = places.find(({ applicantCode }) => applicantCode === id)!;
    if (own.tier === 1) continue;
    for (const reason of (await reasonsOf(cycle, id)).filter(({ why }) => why)) {
      const { capacity, ranking, minimum } = programOf(reason.code);
      const tierOf = (person) => ranking.findIndex((tier) => tier.includes(person));
      const gap = (holder) => tierOf(id) - tierOf(holder.applicantCode);
      const beats = (holder) =>
        gap(holder) > 0 || (gap(holder) === 0 && holder.lotteryPosition < own.lotteryPosition);
      const holders = holdersOf(reason.code);
      const rivals = holders.filter(
        ({ reservedFor }) => !reservedFor || traits.includes(reservedFor),
      );
      const limit = market.groups.find((group) => group.id === reason.why!.group);
      const waiting = market.applicants.filter((other) => {
        const { tier } = places.find(({ applicantCode }) => applicantCode === other.id)!;
        const above = other.ranking.slice(0, tier ? tier - 1 : undefined).flat();
        return above.includes(reason.code) && tierOf(other.id) >= 0;
      });
      const firstInLine = Math.min(...waiting.map((other) => tierOf(other.id)));
      const tie = waiting.filter((other) => tierOf(other.id) === firstInLine);
      const isTooLarge = holders.length < capacity && holders.length + tie.length > capacity;
      const truths = {
        "It had no seats": () => capacity === 0,
        "Not ranked": () => tierOf(id) < 0,
        "It did not run": () =>
          holders.length === 0 && waiting.length >= minimum === Boolean(reason.preferredBy),
        Full: () =>
          holders.length >= capacity &&
          (reason.rivalsByTier || holders.every((each) => gap(each) > 0)),
        "Lost the lottery": () =>
          holders.some(({ applicantCode, lotteryPosition, tier }) => {
            const theirs = market.applicants.find((other) => other.id === applicantCode).ranking;
            const instead = theirs.findIndex((codes) => codes.includes(own.programCode)) + 1;
            const isEqual = own.tier
              ? instead > 0 && instead + reason.tier === tier + own.tier
              : tier === reason.tier;
            return isEqual && lotteryPosition < own.lotteryPosition;
          }),
        "Lost the lottery at a tie": () =>
          holders.length === capacity && holders.every(beats) && rivals.some((each) => !gap(each)),
        "The seats open to them were full": () => rivals.length > 0 && rivals.every(beats),
        "No seat was open to them": () => rivals.length === 0,
        "Their tie did not fit": () => isTooLarge && tierOf(id) === firstInLine,
        "A tie above them did not fit": () => isTooLarge && tierOf(id) > firstInLine,
        "A shared limit was reached": () =>
          holders.length < capacity &&
          holdersOf(...limit.programs).filter((each) => each !== own).length === limit.capacity,
        "Needed elsewhere": () =>
          holders.length < capacity &&
          holdersOf(own.programCode).length === programOf(own.programCode).minimum,
      };
      const [answer] = verdictOf(reason, say);
      const where = JSON.stringify({ answer, id, reason, market });
      expect(truths[answer]?.(), where).toBeTruthy();
      answers.push(answer);

      for (const kind of reason.kinds) {
        const seated = holders.filter(({ reservedFor }) => reservedFor === kind.reservedFor);
        const lowest = Math.max(...seated.map(({ applicantCode }) => tierOf(applicantCode)));
        const position = seated.length ? ranking.slice(0, lowest).flat().length + 1 : undefined;
        expect([kind.held, kind.last?.position], where).toEqual([seated.length, position]);
        expect(kind.couldHave).toBe(!kind.reservedFor || traits.includes(kind.reservedFor));
      }
      if (!reason.rivalsByTier) continue;
      const tiers = (limit ? holdersOf(...limit.programs) : holders).map(({ tier }) => tier);
      const told = reason.rivalsByTier.flatMap(([tier, count]) => Array(count).fill(tier));
      expect(told, where).toEqual(tiers.sort());
    }
  }
  return answers;
}

test.each([
  ["reserves", [2, 5], ["The seats open to them were full", "No seat was open to them", "Full"]],
  ["groups", [1], ["A shared limit was reached", "Lost the lottery at a tie"]],
  ["reject", [0], ["Their tie did not fit", "A tie above them did not fit"]],
  ["admit", [3], ["Full", "Not ranked"]],
  ["minimum", [4], ["It did not run"]],
  ["best-ranks", [1], ["Lost the lottery", "It did not run"]],
])("every reason is true of the market (%s)", async (mix, seeds, expected) => {
  const size = { applicants: 10, programs: 4 };
  const further = Array.from({ length: scaled(1) - 1 }, (_, at) => 100 + at);
  const answers = [];
  for (const seed of [...seeds, ...further]) {
    const more =
      mix === "best-ranks"
        ? checkReasons(smallAllocation(seed, seed % 2 === 1, size), { mechanism: mix })
        : checkReasons(ruledMarket(seed, mix, size), { applicantTies: mix !== "reject" });
    answers.push(...(await more));
  }
  expect(answers).toEqual(expect.arrayContaining(expected));
});

test("under best ranks, the reason says how those who got in had ranked their place", async () => {
  const market = {
    applicants: [
      ...wanting(strict("p", "q", "r"), "me"),
      ...wanting(strict("p"), "a", "b"),
      ...wanting(strict("p", "q"), "c"),
    ],
    programs: [
      { id: "p", capacity: 2, ranking: [["me", "a", "b", "c"]] },
      { id: "q", capacity: 2, ranking: [["me", "c"]] },
      { id: "r", capacity: 1, ranking: [["me"]] },
    ],
    groups: [{ id: "Kerr", capacity: 3, programs: ["p", "q"] }],
  };
  expect(await wordsOf(await published(market, { mechanism: "best-ranks" }), "me")).toEqual({
    p: expect.stringMatching(/^Full . Its 2 seats went to others: 2 had it in their tier 1\./),
    q: expect.stringContaining(
      "Of those, 2 had their own place in their tier 1, 1 in their tier 2.",
    ),
    r: "Placed here by the match",
  });
});

test("under best ranks, the lottery is named only where a swap would be equally good", async () => {
  const market = (ana, ben, takenBySouth = ["ana", "ben"]) => ({
    applicants: [...wanting(strict(...ana), "ana"), ...wanting(strict(...ben), "ben")],
    programs: [
      { id: "north", capacity: 1, ranking: [["ana", "ben"]] },
      { id: "south", capacity: 1, ranking: [takenBySouth] },
    ],
  });
  async function refused(...lists) {
    const cycle = await published(market(...lists), { mechanism: "best-ranks" });
    const words = [(await wordsOf(cycle, "ana")).north, (await wordsOf(cycle, "ben")).north];
    return words.find((each) => !each.startsWith("Placed"));
  }
  const both = ["north", "south"];
  for (const list of [both, ["north"]]) {
    expect(await refused(list, list)).toMatch(/^Lost the lottery .* equally good overall/);
  }
  const unproved = /^Full .* No result that places this applicant here is better overall/;
  expect(await refused(both, ["north"])).toMatch(unproved);
  expect(await refused(both, both, ["ana"])).toMatch(unproved);
});
