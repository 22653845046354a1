import { describe, expect, test } from "vitest";
import { check, MarketError, solve } from "@/lib/index";
import { createRandom } from "@/lib/matching/lottery/random";
import { applyChanges } from "@/lib/matching/refill/apply-changes";
import { refill } from "@/lib/matching/refill/refill";
import { listWaiting } from "@/lib/matching/refill/waiting-lists";
import { tierIn } from "../support/enumerate";
import { definitionsFor, groupsWith } from "../support/rule-definitions";
import { ruledMarket, ruleMixes, scrambled, seeds } from "../support/ruled-markets";
import { smallMarket } from "../support/small-markets";

const placesOf = ({ assignments }) =>
  Object.fromEntries(assignments.map(({ applicant, program }) => [applicant, program]));

/** The office's own books, kept without the engine: what is left of the market, and who is where. */
class Books {
  left;
  places;
  byHand = new Map();
  arrivals = new Map();
  answers = new Map();

  constructor(
    readonly market,
    readonly first,
  ) {
    this.left = structuredClone(market);
    this.places = placesOf(first);
    this.cutToPlaces();
  }

  person = (id) => this.left.applicants.find((one) => one.id === id);

  cutToPlaces() {
    for (const one of this.left.applicants) {
      const tier = tierIn(one.ranking, this.places[one.id]);
      if (tier < Infinity) one.ranking = [...one.ranking.slice(0, tier), [this.places[one.id]]];
    }
  }

  addSeats({ program: id, group, seats, trait }) {
    const program = this.left.programs.find((each) => each.id === id);
    if (program) program.capacity += seats;
    if (trait) program.reserves.seats[trait] += seats;
    const around = groupsWith(
      this.left,
      program ?? { id: this.left.groups.find((g) => g.id === group).programs[0] },
    );
    for (const each of around.slice(program ? 0 : around.findIndex((g) => g.id === group)))
      each.capacity += seats;
  }

  vacate(id, ranking) {
    if (this.byHand.get(id)?.seat === "free") this.addSeats({ ...this.byHand.get(id), seats: 1 });
    this.byHand.delete(id);
    this.answers.delete(id);
    this.places[id] = null;
    this.person(id).ranking = ranking;
  }

  enter({ answers = [], released = [], addedSeats = [], placedByHand = [] }) {
    for (const { applicant: id, answer } of answers) {
      if (answer === "decline") this.vacate(id, []);
      if (answer === "accept" && !this.byHand.has(id))
        this.person(id).ranking = [[this.places[id]]];
      this.answers.set(id, answer);
    }
    for (const { applicant: id } of released) this.vacate(id, this.person(id).ranking.slice(0, -1));
    addedSeats.forEach((added) => this.addSeats(added));
    for (const each of placedByHand) {
      this.vacate(each.applicant, []);
      if (each.seat === "free") this.addSeats({ ...each, seats: -1 });
      this.byHand.set(each.applicant, each);
      this.places[each.applicant] = each.program;
    }
  }

  drawChanges(random) {
    const pick = (items) => items[Math.floor(random() * items.length)];
    const { applicants, programs, groups = [] } = this.market;
    const seatAt = ({ id, reserves }) => ({
      program: id,
      ...(reserves &&
        Object.keys(reserves.seats).length > 0 && {
          trait: pick([null, ...Object.keys(reserves.seats)]),
        }),
    });
    const { id: applicant } = pick(applicants);
    const dice = random();
    if (dice < 0.1 && this.places[applicant])
      return { released: [{ applicant, program: this.places[applicant] }] };
    if (dice < 0.25) return { addedSeats: [{ ...seatAt(pick(programs)), seats: 1 }] };
    if (dice < 0.3 && groups.length > 0)
      return {
        addedSeats: [
          {
            group: pick(
              groups.filter((g) =>
                groups.every((h) => h === g || `${h.programs}` !== `${g.programs}`),
              ),
            )?.id,
            seats: 1,
          },
        ].filter(({ group }) => group),
      };
    if (dice < 0.5)
      return {
        placedByHand: [
          { applicant, ...seatAt(pick(programs)), seat: pick(["free", "free", "extra"]) },
        ],
      };
    const answers = applicants.flatMap(({ id }) => {
      const mayStay = this.places[id] && !["accept", "decline"].includes(this.answers.get(id));
      const answer = pick([
        null,
        null,
        null,
        null,
        "decline",
        mayStay && "accept",
        mayStay && "wait",
      ]);
      return answer ? { applicant: id, answer } : [];
    });
    return { answers };
  }
}

const plainMechanisms = ["tiered", "program-proposing", "applicant-optimal", "most-placed"];

test.each(["plain", ...ruleMixes])(
  "%s: over any history nobody loses a place or moves sideways, and the rest are stable",
  async (mix) => {
    let [moved, seatsGiven] = [0, 0];
    for (const seed of seeds(mix === "groups" ? 500 : 150)) {
      const size = seed % 2 ? { applicants: 7, programs: 4 } : { applicants: 12, programs: 6 };
      const market = mix === "plain" ? smallMarket(seed, size) : ruledMarket(seed, mix, size);
      const mechanism =
        mix === "plain" ? plainMechanisms[seed % 4] : ["tiered", "tiered", "lottery"][seed % 3];
      const draw = { seed: `s${seed}`, lotteryPerProgram: seed % 5 === 0 };
      let state = await solve(market, { ...draw, mechanism, effort: 0.01 });
      const books = new Books(market, state);
      const random = createRandom(`history ${seed}`);

      for (let wave = 1; wave <= 4; wave++) {
        for (let step = 0; step < 2; step++) {
          const changes = books.drawChanges(random);
          try {
            state = applyChanges(market, state, changes);
          } catch (error) {
            if (
              changes.placedByHand &&
              error instanceof MarketError &&
              /seat|closed/.test(error.message)
            )
              continue;
            throw error;
          }
          if (changes.placedByHand?.[0].seat === "free") seatsGiven++;
          books.enter(changes);
        }
        state = JSON.parse(JSON.stringify(refill(market, state)));
        const places = placesOf(state);
        const movers = market.applicants.filter(({ id }) => places[id] !== books.places[id]);
        for (const { id } of movers) {
          const { ranking } = books.person(id);
          expect(tierIn(ranking, places[id]), `seed ${seed}`).toBeLessThan(
            tierIn(ranking, books.places[id]),
          );
          books.arrivals.set(id, wave);
        }
        expect(state.moves.map(({ applicant }) => applicant)).toEqual(
          movers.map(({ id }) => id).sort(),
        );
        moved += movers.length;
        books.places = places;
        books.cutToPlaces();

        const closed = books.first.closed ?? [];
        const { judge } = definitionsFor(books.left, {
          ...draw,
          arrival: (id) => books.arrivals.get(id) ?? 0,
        });
        const inWaves = market.applicants.map(({ id }) =>
          books.byHand.has(id) ? null : places[id],
        );
        expect(judge(inWaves, closed).stable, `seed ${seed}, wave ${wave}`).toBe(true);
        const held = ({ id }) => Object.values(places).filter((place) => place === id).length;
        expect((state.belowMinimum ?? []).map(({ program }) => program)).toEqual(
          market.programs
            .filter((p) => !closed.includes(p.id) && held(p) < p.minimum)
            .map(({ id }) => id),
        );
      }
      expect(check(market, state.assignments, state).stable).toBe(true);
      expect(refill(market, state).moves, `seed ${seed}`).toEqual([]);
    }
    expect(Math.min(moved, seatsGiven)).toBeGreaterThan(seeds(20).length);
  },
);

test("a wave does not depend on the order of rows", async () => {
  for (const seed of seeds(100)) {
    const market = ruledMarket(seed, "mixed", { applicants: 20, programs: 6 });
    const first = await solve(market, { seed: "s" });
    const answers = market.applicants
      .filter((_, at) => at % 3 === 0)
      .map(({ id }) => ({ applicant: id, answer: "decline" }));
    const [one, other] = [
      refill(market, first, { answers }),
      refill(scrambled(market, seed), first, { answers: answers.toReversed() }),
    ];
    expect({ ...other, assignments: placesOf(other) }).toEqual({
      ...one,
      assignments: placesOf(one),
    });
  }
});

describe("a chain of three", async () => {
  const exam = [["ana"], ["ben"], ["cy"], ["dee"]];
  const market = {
    applicants: [...exam.flat(), "eve"].map((id) => ({ id, ranking: [["north"], ["south"]] })),
    programs: ["north", "south"].map((id) => ({ id, capacity: 1, ranking: exam })),
  };
  const first = await solve(market, { seed: "s" });
  const say = (applicant, answer, program?) => ({ answers: [{ applicant, answer, program }] });

  test("one decline moves two people, unless the second has accepted", () => {
    expect(refill(market, first, say("ana", "decline")).moves).toEqual([
      { applicant: "ben", from: "south", to: "north" },
      { applicant: "cy", from: null, to: "south" },
    ]);
    const accepted = refill(market, first, say("ben", "accept"));
    expect(refill(market, accepted, say("ana", "decline")).moves).toEqual([
      { applicant: "cy", from: null, to: "north" },
    ]);
  });

  test("everyone is in line where they would rather be, with a position if they are ranked", () => {
    const lines = listWaiting(market, applyChanges(market, first, say("cy", "decline")));
    expect(lines.map((line) => Object.values(line).join())).toEqual([
      "ben,north,1",
      "dee,north,2",
      "dee,south,1",
      "eve,north,",
      "eve,south,",
    ]);
  });

  test.each([
    [{}, say("cy", "accept"), '"cy" has no place to accept'],
    [{}, say("zed", "wait"), 'no applicant "zed"'],
    [{}, say("ben", "accept", "north"), 'answers for "north", but holds "south"'],
    [
      {},
      { answers: ["wait", "accept"].map((answer) => ({ applicant: "ben", answer })) },
      "two different answers",
    ],
    [say("ben", "accept"), say("ben", "wait"), "cannot rejoin"],
    [say("ben", "decline"), say("ben", "wait"), "has declined"],
    [{}, { addedSeats: [{ program: "north", seats: -1 }] }, "not taken away"],
    [{}, { addedSeats: [{ program: "north", seats: 1, trait: "x" }] }, 'reserves no seats for "x"'],
    [{}, { released: [{ applicant: "ben", program: "north" }] }, 'no place at "north"'],
    [
      {},
      { placedByHand: [{ applicant: "eve", program: "north", seat: "free" }] },
      "Use an extra seat",
    ],
  ])("a change that cannot be honoured is refused (%#)", (earlier, changes, message) => {
    expect(() => refill(market, refill(market, first, earlier), changes)).toThrow(message);
  });

  test("a result that a wave would take a place from is refused, as are couples and reversions", () => {
    const assignments = first.assignments.map(({ applicant }) => ({
      applicant,
      program: applicant === "dee" ? "north" : null,
    }));
    expect(() => refill(market, { seed: "s", assignments })).toThrow(
      '"dee" would lose their place',
    );
    const [north, south] = market.programs;
    expect(() =>
      refill({ ...market, programs: [{ ...north, revertsTo: "south" }, south] }, first),
    ).toThrow("with reversions");
    expect(() =>
      refill({ ...market, couples: [{ members: ["dee", "eve"], ranking: [] }] }, first),
    ).toThrow("with couples");
  });

  test("the checker holds a wave to the answers that it carries", () => {
    const wave = refill(market, first, {
      answers: [...say("ana", "decline").answers, ...say("ben", "accept").answers],
    });
    const kinds = (places) =>
      check(
        market,
        wave.assignments.map((each) => ({ ...each, program: places[each.applicant] ?? null })),
        wave,
      ).faults.map(({ kind }) => kind);
    expect(kinds({ cy: "north", ben: "south" })).toEqual([]);
    expect(kinds({ ana: "north", ben: "south" })).toContain("against-record");
    expect(kinds({ ben: "north", cy: "south" })).toContain("against-record");
    expect(check(market, wave.assignments).stable).toBe(false);
  });
});
