import { expect, test } from "vitest";
import { solve } from "@/lib/index";
import { findCause } from "@/lib/matching/causes/find-cause";
import { findCutoffs } from "@/lib/matching/causes/find-cutoffs";
import { refill } from "@/lib/matching/refill/refill";
import { tierIn } from "../support/enumerate";
import { groupsWith } from "../support/rule-definitions";
import { ruledMarket, seeds } from "../support/ruled-markets";

test("each cause is true of the market, after a match or a wave", async () => {
  const seen = new Set();
  for (const seed of seeds(600)) {
    const market = ruledMarket(seed, "mixed", { applicants: 12, programs: 5 });
    const first = await solve(market, { seed: "s" });
    const gone = seed % 3 ? null : "a1";
    const result = gone
      ? refill(market, first, { answers: [{ applicant: gone, answer: "decline" }] })
      : first;
    const cutoffs = new Map(
      JSON.parse(JSON.stringify(findCutoffs(market, result))).map((each) => [each.program, each]),
    );
    const places = new Map(
      result.assignments.map(({ applicant, program }) => [applicant, program]),
    );
    const prefers = ({ id, ranking }, program) =>
      id !== gone && tierIn(ranking, program.id) < tierIn(ranking, places.get(id));

    for (const program of market.programs) {
      const tierOf = ({ id }) => tierIn(program.ranking, id) + 1;
      const holders = market.applicants.filter(({ id }) => places.get(id) === program.id);
      const waiting = market.applicants.filter((one) => prefers(one, program));
      const seatOf = ({ id }) =>
        result.reservedSeats?.find(({ applicant }) => applicant === id)?.trait;
      for (const one of waiting) {
        const tier = tierOf(one);
        const asker = { traits: one.traits, ownPlace: cutoffs.get(places.get(one.id)) };
        const cause = findCause(cutoffs.get(program.id), {
          ...asker,
          tier: tier < Infinity ? tier : null,
        });
        const rivals = holders.filter((holder) =>
          [undefined, ...one.traits].includes(seatOf(holder)),
        );
        const isFull = holders.length >= program.capacity;
        const holds = {
          "no-seats": () => program.capacity === 0,
          closed: () => first.closed.includes(program.id),
          "not-ranked": () => tier === Infinity,
          "group-full": ({ group }) => {
            const { programs, capacity } = groupsWith(market, program).find(
              ({ id }) => id === group,
            );
            return (
              !isFull &&
              [...places].filter(([id, at]) => id !== one.id && programs.includes(at)).length ===
                capacity
            );
          },
          "reserved-for-others": ({ traits }) =>
            traits.length > 0 &&
            traits.every((trait) => program.reserves.seats[trait] && !one.traits.includes(trait)) &&
            (!isFull || holders.some((holder) => tierOf(holder) > tier) || rivals.length === 0),
          "tie-did-not-fit": ({ seatsLeft }) =>
            program.lastTie === "reject" &&
            waiting.filter((other) => tierOf(other) === tier).length > seatsLeft &&
            seatsLeft === program.capacity - holders.length,
          "lost-tie": () => isFull && rivals.some((holder) => tierOf(holder) === tier),
          "below-cutoff": () =>
            (isFull || program.lastTie === "reject") &&
            rivals.every((holder) => tierOf(holder) < tier),
        };
        expect(
          holds[cause.kind]?.(cause),
          `seed ${seed}: ${one.id} ${program.id} ${JSON.stringify(cause)}`,
        ).toBe(true);
        seen.add(cause.kind);
        const hidden = findCause(cutoffs.get(program.id), { ...asker, tier: "hidden" });
        expect(hidden.kind).not.toMatch(/not-ranked|lost-tie|below-cutoff|seat-was-free/);
        if (["no-seats", "closed", "group-full", "tie-did-not-fit"].includes(cause.kind))
          expect(hidden).toEqual(cause);
      }
    }
  }
  expect(seen.size).toBe(8);
});
