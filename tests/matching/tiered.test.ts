import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { generateMarket } from "@/lib/matching/generator/generate";
import { indexMarket } from "@/lib/matching/index-market";
import { toMarket } from "@/lib/matching/indexed-market";
import { lotteryNumber, lotteryPositions } from "@/lib/matching/lottery/lottery";
import type { Market } from "@/lib/matching/market";
import type { Pairing } from "@/lib/matching/result";
import { solve } from "@/lib/matching/solve";
import { drawTieBreaks } from "@/lib/matching/lottery/tie-breaks";
import { reordered, smallMarket } from "../support/small-markets";

const example = (name: string): Market => JSON.parse(readFileSync(`examples/${name}.json`, "utf8"));
const short = (pairs: readonly Pairing[]) =>
  pairs
    .map((p) => `${p.applicant}-${p.program}`)
    .sort()
    .join(" ");
const sha = (...lines: string[]) => createHash("sha256").update(lines.join("\n")).digest("hex");
const places = async (market: Market, options = {}) =>
  Object.fromEntries(
    (await solve(market, { seed: "s", ...options })).assignments.map((a) => [
      a.applicant,
      a.program,
    ]),
  );

/** The five steps acted out literally. On strict lists this is Gale-Shapley. */
function actOut(market: Market, seed: string, perProgram: boolean) {
  const { choiceKey } = drawTieBreaks(indexMarket(market), { seed });
  const { applicants, programs } = market;
  const all = applicants.flatMap((a, i) =>
    programs.flatMap((p, j) => {
      const tier = a.ranking.findIndex((ids) => ids.includes(p.id));
      const given = p.ranking.findIndex((ids) => ids.includes(a.id));
      const order =
        String(given).padStart(4, "0") +
        sha(seed, "applicant", a.id, ...(perProgram ? [p.id] : []));
      const pair = {
        applicant: a.id,
        program: p.id,
        seats: p.capacity,
        tier,
        order,
        key: choiceKey(i, j, given),
      };
      return tier < 0 || given < 0 ? [] : [pair];
    }),
  );
  type Pair = (typeof all)[number];
  const fits = (pair: Pair, among: Pair[]) =>
    among.filter((o) => o.program === pair.program && o.order < pair.order).length < pair.seats;
  const own = (pair: Pair, among: Pair[]) => among.filter((o) => o.applicant === pair.applicant);
  const rounds = [];
  for (let open = all, held: Pair[] = []; ;) {
    const applications = open.filter(
      (p) => !own(p, held).length && own(p, open).every((o) => o.tier >= p.tier),
    );
    if (applications.length === 0) return rounds;
    const offers = applications.filter((p) => fits(p, [...held, ...applications]));
    const choices = offers.filter((p) => own(p, offers).every((o) => o.key >= p.key));
    const displaced = held.filter((p) => !fits(p, [...held, ...choices]));
    held = [...held, ...choices].filter((p) => !displaced.includes(p));
    const crossed = applications.filter((p) => !own(p, offers).length && !fits(p, held));
    open = open.filter((p) => !displaced.includes(p) && !crossed.includes(p));
    rounds.push([applications, offers, choices, displaced, crossed].map(short));
  }
}

test.each(["five-strict", "five-tied"])("%s takes four rounds", async (name) => {
  expect(await places(example(name))).toEqual({ B1: "G5", B2: "G2", B3: "G4", B4: "G3", B5: "G1" });
  expect((await solve(example(name), { trace: true })).rounds).toHaveLength(4);
});

test("the tied example, round by round", async () => {
  const { rounds } = await solve(example("five-tied"), { trace: true });
  expect(rounds!.map((r) => [r.applications, r.choices, r.displacements].map(short))).toEqual([
    ["B1-G3 B2-G1 B2-G2 B3-G4 B4-G1 B5-G1", "B1-G3 B2-G2 B3-G4 B5-G1", ""],
    ["B4-G3 B4-G4", "B4-G3", "B1-G3"],
    ["B1-G2", "", ""],
    ["B1-G1 B1-G5", "B1-G5", ""],
  ]);
});

test("a declined offer goes to the next applicant", async () => {
  expect((await solve(example("released-offer"))).summary.placed).toBe(2);
});

test("every round is that of the steps acted out, with ties and without", async () => {
  for (let n = 0; n < 600; n++) {
    const ties = (n % 4) / 3;
    const generated = {
      seed: `${n}`,
      applicants: 16,
      programs: 6,
      seats: 5 + (n % 14),
      applicantTies: ties,
      programTies: ties / 2,
    };
    const market = n % 3 ? toMarket(generateMarket(generated)) : smallMarket(n);
    const lotteryPerProgram = n % 5 === 0;
    const { rounds } = await solve(market, { seed: `${n}`, trace: true, lotteryPerProgram });
    const steps = rounds!.map((r) =>
      [r.applications, r.offers, r.choices, r.displacements, r.crossedOff].map(short),
    );
    expect(steps).toEqual(actOut(market, `${n}`, lotteryPerProgram));
  }
});

test("applicants' strict lists give the same matching with rounds and without", async () => {
  const flat = <M extends { ranking: readonly (readonly string[])[] }>(m: M) => ({
    ...m,
    ranking: m.ranking.flat().map((id) => [id]),
  });
  for (let n = 0; n < 600; n++) {
    const tied =
      n % 2
        ? smallMarket(n)
        : toMarket(
            generateMarket({
              seed: `${n}`,
              applicants: 40,
              programs: 8,
              seats: n % 50,
              programTies: 0.6,
            }),
          );
    const programs = n % 3 ? tied.programs : tied.programs.map(flat);
    const market = { applicants: tied.applicants.map(flat), programs };
    expect(await places(market)).toEqual(await places(market, { trace: true }));
  }
});

test("one-to-one markets take at most n² + n rounds", async () => {
  for (let seed = 0; seed < 300; seed++) {
    const n = 1 + (seed % 8);
    const market = generateMarket({
      seed: `${seed}`,
      applicants: n,
      programs: n,
      applicantTies: 0.5,
      exam: seed % 2,
    });
    expect((await solve(market, { seed: "s", trace: true })).rounds!.length).toBeLessThanOrEqual(
      n * n + n,
    );
  }
});

test.each(["tiered", "lottery", "program-proposing"])(
  "%s ignores the order of rows",
  async (mechanism) => {
    for (let seed = 0; seed < 200; seed++) {
      const options = {
        mechanism,
        lotteryPerProgram: seed % 2 === 0,
        criterion: seed % 3 ? undefined : "rated-highest",
      };
      const market = smallMarket(seed);
      expect(await places(reordered(market, seed), options)).toEqual(await places(market, options));
    }
  },
);

test("a displacement chain 30,000 long is ordinary", async () => {
  const steps = Array.from({ length: 30_000 }, (_, n) => n);
  const applicants = steps.map((n) => ({
    id: `a${n}`,
    ranking: n ? [[`p${n - 1}`], [`p${n}`]] : [["p0"]],
  }));
  const programs = steps.map((n) => ({
    id: `p${n}`,
    capacity: 1,
    ranking: [[`a${n}`], n < 29_999 ? [`a${n + 1}`] : []],
  }));
  expect((await solve({ applicants, programs })).summary.placedByTier).toEqual([1, 29_999]);
});

test("a criterion decides among tied offers, whatever the seed", async () => {
  const at = (latitude: number) => ({ latitude, longitude: 0 });
  const market = {
    applicants: [
      { id: "a", location: at(0), ranking: [["near", "keen"]] },
      { id: "b", ranking: [] },
    ],
    programs: [
      { id: "near", capacity: 1, location: at(1), ranking: [["b"], ["a"]] },
      { id: "keen", capacity: 1, location: at(2), ranking: [["a"]] },
    ],
  };
  for (const seed of "abcdefgh") {
    expect((await places(market, { seed, criterion: "distance" })).a).toBe("near");
    expect((await places(market, { seed, criterion: "rated-highest" })).a).toBe("keen");
  }
});

test("the lottery is SHA-256, and lower wins", () => {
  const ids = Array.from({ length: 300 }, (_, n) => (n % 2 ? "x" : "é😀").repeat(n >> 1) + n);
  const numbers = ids.map((id) => sha("séed", "applicant", id));
  expect(ids.map((id) => lotteryNumber("séed", id))).toEqual(numbers);
  const sorted = numbers.toSorted();
  expect([...lotteryPositions("séed", ids)]).toEqual(numbers.map((n) => sorted.indexOf(n) + 1));
});
