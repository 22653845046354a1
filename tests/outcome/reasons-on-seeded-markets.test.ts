import { expect, test } from "vitest";
import { verdictOf } from "@/components/cases/true-reason";
import { generateMarket } from "@/lib/matching/generator/generate";
import { toMarket } from "@/lib/matching/indexed-market";
import { db } from "@/lib/platform/database";
import { smallAllocation } from "../support/allocations";
import { useDatabase } from "../support/database";
import { ruledMarket } from "../support/ruled-markets";
import { scaled } from "../support/scale";
import { published, reasonsOf, say } from "../support/reasons";

useDatabase();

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
