import { expect, test } from "vitest";
import { presentInWords } from "@/components/cases/present-reason";
import { seatKindsInWords, standingInWords } from "@/components/cases/standing-in-words";
import { verdictOf } from "@/components/cases/true-reason";
import { closeWaitingLists } from "@/lib/clearing/waves/close-waiting-lists";
import { releaseFromPlace } from "@/lib/clearing/steps/exceptions";
import { withdrawProgram } from "@/lib/market/participants/withdraw-program";
import { publishCycle } from "@/lib/office/cycles/publish-cycle";
import { startNextRound } from "@/lib/office/rounds/start-next-round";
import { db } from "@/lib/platform/database";
import { makeCycle } from "../support/cycles";
import { useDatabase } from "../support/database";
import { makeScoredCycle, ruleOf, sum } from "../support/fields";
import { chainMarket, makeOffers } from "../support/offers";
import { forNeed, makeQuotaCycle } from "../support/seats";
import { published, reasonsOf, say } from "../support/reasons";

useDatabase();

const strict = (...ids: string[]) => ids.map((id) => [id]);
const wanting = (ranking, ...ids: string[]) => ids.map((id) => ({ id, ranking }));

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
