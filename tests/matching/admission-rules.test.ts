import { describe, expect, test } from "vitest";
import { check, solve } from "@/lib/index";
import { buildChoices } from "@/lib/matching/choices/build-choices";
import { ChoiceRun } from "@/lib/matching/choices/choice-run";
import { indexMarket } from "@/lib/matching/index-market";
import { drawTieBreaks } from "@/lib/matching/lottery/tie-breaks";
import { buildPairGraph } from "@/lib/matching/pair-graph";
import { RoundRecorder } from "@/lib/matching/proposals/round-recorder";
import { matchTiered } from "@/lib/matching/proposals/tiered";
import { tierIn } from "../support/enumerate";
import { chooseReserved, definitionsFor, sha } from "../support/rule-definitions";
import { ruledMarket, ruleMixes, scrambled, seeds } from "../support/ruled-markets";
import { smallMarket } from "../support/small-markets";

const larger = { applicants: 30, programs: 8 };
const optionsFor = (seed: number) => ({
  seed: `s${seed}`,
  mechanism: seed % 3 ? "tiered" : "lottery",
  lotteryPerProgram: seed % 4 === 0,
  criterion: seed % 5 ? undefined : "rated-highest",
});
const placesOf = ({ assignments }) => assignments.map(({ program }) => program);
const assign = (market, places) =>
  market.applicants.map(({ id }, a) => ({ applicant: id, program: places[a] }));
const withStrictApplicants = (market) => ({
  ...market,
  applicants: market.applicants.map((one) => ({
    ...one,
    ranking: one.ranking.flat().map((id) => [id]),
  })),
});

describe.each(ruleMixes)("%s", (mix) => {
  test("every result is stable by the definitions, and says what they say", async () => {
    for (const seed of seeds(600)) {
      const market = ruledMarket(
        seed,
        mix,
        seed % 10 ? undefined : { applicants: 14, programs: 6 },
      );
      const result = await solve(market, optionsFor(seed));
      const { judge, inOrder } = definitionsFor(market, optionsFor(seed));
      const { stable, closed, waitingFor } = judge(placesOf(result));
      expect(stable, `seed ${seed}`).toBe(true);
      expect(result.closed ?? []).toEqual(closed);
      expect((result.closedButWanted ?? []).map(({ program }) => program)).toEqual(
        market.programs
          .filter((p) => closed.includes(p.id) && waitingFor(p).length >= p.minimum)
          .map(({ id }) => id),
      );
      for (const program of market.programs.filter(({ reserves }) => reserves)) {
        const holders = market.applicants.filter((_, a) => placesOf(result)[a] === program.id);
        const { reserved } = chooseReserved(program, inOrder(program, holders));
        const seats = (result.reservedSeats ?? []).filter((seat) => seat.program === program.id);
        expect(seats.map(({ applicant }) => applicant)).toEqual(
          reserved.map(({ id }) => id).sort(),
        );
        for (const { applicant, trait } of seats) {
          expect(reserved.find(({ id }) => id === applicant).traits).toContain(trait);
          expect(seats.filter((seat) => seat.trait === trait).length).toBeLessThanOrEqual(
            program.reserves.seats[trait],
          );
        }
      }
    }
  });

  test("the checker agrees with the definitions on every matching", () => {
    for (const seed of seeds(60)) {
      const market = ruledMarket(seed, mix, { applicants: 5, programs: 3 });
      const indexed = indexMarket(market);
      const { judge, allPlaces } = definitionsFor(market, optionsFor(seed));
      for (const places of allPlaces()) {
        const { valid, blocking } = judge(places);
        const verdict = check(indexed, assign(market, places), optionsFor(seed));
        const found = verdict.blockingPairs.map(
          ({ applicant, program }) => `${applicant} ${program}`,
        );
        const said = verdict.faultCount > 0 ? "invalid" : found.sort().join();
        if (said !== (valid ? blocking.sort().join() : "invalid"))
          expect.fail(`seed ${seed}: ${places}`);
      }
    }
  });

  test("results do not depend on the order of rows, groups, traits or keys", async () => {
    const solved = async (market, seed) => {
      const { assignments, ...rest } = await solve(market, { ...optionsFor(seed), trace: true });
      return { ...rest, places: Object.fromEntries(assignments.map(Object.values)) };
    };
    for (const seed of seeds(100)) {
      const market = ruledMarket(seed, mix, larger);
      expect(await solved(scrambled(market, seed), seed)).toEqual(await solved(market, seed));
    }
  });
});

test.each(["reserves", "groups", "admit", "reject"])(
  "%s: strict applicants get the best stable matching for the lottery's order",
  async (mix) => {
    for (const seed of seeds(120)) {
      const market = withStrictApplicants(ruledMarket(seed, mix, { applicants: 5, programs: 3 }));
      const ours = placesOf(await solve(market, optionsFor(seed)));
      const broken = definitionsFor(market, optionsFor(seed)).withLotteryOrder();
      const { judge, allPlaces } = definitionsFor(broken, optionsFor(seed));
      expect(judge(ours).stable, `seed ${seed}`).toBe(true);
      const suitsSomeoneBetter = (places) =>
        market.applicants.some(
          ({ ranking }, a) => tierIn(ranking, places[a]) < tierIn(ranking, ours[a]),
        );
      expect(
        allPlaces().filter((places) => suitsSomeoneBetter(places) && judge(places).stable),
        `seed ${seed}`,
      ).toEqual([]);
    }
  },
);

test("having a trait harms nobody", async () => {
  for (const seed of seeds(400)) {
    const market = withStrictApplicants(ruledMarket(seed, "reserves"));
    const [one, ...rest] = market.applicants;
    const tierWith = async (traits) => {
      const result = await solve(
        { ...market, applicants: [{ ...one, traits }, ...rest] },
        optionsFor(seed),
      );
      return tierIn(one.ranking, placesOf(result)[0]);
    };
    expect(await tierWith(one.traits)).toBeLessThanOrEqual(await tierWith(one.traits.slice(1)));
  }
});

test("on plain capacities the loop over choices has the very rounds of the tuned path", () => {
  for (const seed of seeds(1000)) {
    const market = indexMarket(smallMarket(seed, seed % 4 ? {} : larger));
    const graph = buildPairGraph(market, drawTieBreaks(market, optionsFor(seed)));
    const [tuned, general] = [new RoundRecorder(market, graph), new RoundRecorder(market, graph)];
    const { matching } = new ChoiceRun(
      graph,
      buildChoices(market, graph),
      undefined,
      general,
    ).run();
    expect(matching).toEqual(matchTiered(graph, tuned));
    expect(JSON.stringify(general.rounds)).toBe(JSON.stringify(tuned.rounds));
  }
});

test("minimum sizes give what a whole new match after each closure and reopening gives", async () => {
  let reopenings = 0;
  for (const seed of seeds(400)) {
    const market = ruledMarket(seed, "minimum", { applicants: 20, programs: 10 });
    const options = optionsFor(seed);
    async function matchWithout(closed) {
      const programs = market.programs.map((p) =>
        closed.includes(p.id)
          ? { id: p.id, capacity: 0, ranking: p.ranking }
          : { ...p, minimum: 0 },
      );
      const places = placesOf(await solve({ ...market, programs }, options));
      const lack = ({ id, minimum }) => minimum - places.filter((place) => place === id).length;
      const number = ({ id }) => sha(options.seed, "program", id);
      const [worst] = market.programs
        .filter((p) => !closed.includes(p.id) && lack(p) > 0)
        .sort((a, b) => lack(b) - lack(a) || (number(a) > number(b) ? -1 : 1));
      return { places, closed, worst };
    }
    let state = await matchWithout([]);
    while (state.worst) state = await matchWithout([state.worst.id, ...state.closed]);
    for (const id of state.closed) {
      const reopened = await matchWithout(state.closed.filter((other) => other !== id));
      if (!reopened.worst) [state, reopenings] = [reopened, reopenings + 1];
    }
    expect(placesOf(await solve(market, options)), `seed ${seed}`).toEqual(state.places);
    expect(placesOf(await solve(market, { ...options, trace: true }))).toEqual(state.places);
  }
  expect(reopenings).toBeGreaterThan(5);
});

test("without a seed the checker answers only what every lottery would", () => {
  let refusals = 0;
  for (const seed of seeds(60)) {
    const market = ruledMarket(seed, "reserves", { applicants: 5, programs: 2 });
    const indexed = indexMarket(market);
    const draws = ["a", "b", "c", "d"].map((draw) => definitionsFor(market, { seed: draw }));
    for (const places of draws[0].allPlaces()) {
      let stable;
      try {
        stable = check(indexed, assign(market, places)).stable;
      } catch (error) {
        expect(error.message).toContain("Give the seed");
        refusals++;
        continue;
      }
      if (draws.some(({ judge }) => judge(places).stable !== stable))
        expect.fail(`seed ${seed}: ${places}`);
    }
  }
  expect(refusals).toBeGreaterThan(0);
});

describe("what combines", () => {
  const marketWith = (rule, more = {}) => ({
    applicants: ["a", "b"].map((id) => ({ id, ranking: [["p"], ["q"]] })),
    programs: [
      { id: "p", capacity: 1, ranking: [["a", "b"]], ...rule },
      { id: "q", capacity: 1, ranking: [["a", "b"]] },
    ],
    ...more,
  });
  const ruled = {
    "reserved seats": marketWith({ reserves: { order: "open-first", seats: { x: 1 } } }),
    groups: marketWith({}, { groups: [{ id: "g", capacity: 1, programs: ["p"] }] }),
    "last-tie rules": marketWith({ lastTie: "admit" }),
    "minimum sizes": marketWith({ minimum: 1 }),
  };

  test.each(Object.entries(ruled))(
    "%s are refused by name where untested",
    async (label, market) => {
      const [p, q] = market.programs;
      const couples = [{ members: ["a", "b"], ranking: [[["p", "q"]]] }];
      await expect(solve({ ...market, couples })).rejects.toThrow(`both couples and ${label}`);
      const reverting = { ...market, programs: [p, { ...q, revertsTo: "p" }] };
      await expect(solve(reverting)).rejects.toThrow(`both reversions and ${label}`);
      expect(() => check(reverting, [])).toThrow("cannot be combined");
      expect(() => check(market, [], { stability: "strong" })).toThrow("weak stability only");
      for (const mechanism of [
        "program-proposing",
        "applicant-optimal",
        "most-placed",
        "strong",
        "super",
      ]) {
        await expect(solve(market, { mechanism })).rejects.toThrow(
          `${mechanism} cannot match ${label}`,
        );
      }
    },
  );

  test("reject refuses an applicant's tie, also under lottery", async () => {
    const market = marketWith({ lastTie: "reject" });
    market.applicants[1].ranking = [["p", "q"]];
    await expect(solve(market, { mechanism: "lottery" })).rejects.toThrow(
      'applicant "b" has a tie',
    );
  });

  test("the lastTie option is for programs that name no rule", async () => {
    const result = await solve(marketWith({}), { lastTie: "admit" });
    expect(placesOf(result)).toEqual(["p", "p"]);
    expect(check(marketWith({}), result.assignments, result).stable).toBe(true);
    expect(check(marketWith({}), result.assignments).stable).toBe(false);
    const named = await solve(marketWith({ lastTie: "lottery" }), { lastTie: "admit" });
    expect(placesOf(named).sort()).toEqual(["p", "q"]);
    const warnings = [];
    await solve(ruled.groups, { lastTie: "reject", onWarning: (each) => warnings.push(each) });
    expect(warnings).toEqual([expect.stringContaining("does not apply to 1 program")]);
  });
});
