import { expect, test } from "vitest";
import { auditBundle } from "@/lib/formats/proofs/audit-bundle";
import { makeBundle } from "@/lib/formats/proofs/bundle";
import { commitStep, inputOf, stepDigestOf } from "@/lib/formats/proofs/chain";
import { commitMarket, deriveSalts } from "@/lib/formats/proofs/commit-market";
import { rulesOf } from "@/lib/formats/proofs/shapes";
import { takeStep } from "@/lib/matching/refill/take-step";
import { solve } from "@/lib/matching/solve";
import { ruledMarket, ruleMixes } from "../support/ruled-markets";

test("waves under admission rules and ties are replayed from recorded draws", async () => {
  let moved = 0;
  for (let round = 0; round < 42; round++) {
    const market = ruledMarket(round, ruleMixes[round % ruleMixes.length], {
      applicants: 12,
      programs: 4,
    });
    const seed = `seed ${round}`;
    const result = await solve(market, { seed, lotteryPerProgram: round % 4 > 1 });
    const salts = deriveSalts(market, seed);
    const lottery = { secret: seed, source: null, value: null };
    const contents = { market, salts, rules: rulesOf(result), lottery, result };
    const committed = commitMarket(market, salts);
    let [state, digest] = [
      result as never,
      makeBundle({ ...contents, pseudonymous: false }).digests.result,
    ];
    const [steps, answers] = [[], []] as never[][];

    const take = (given) => {
      const { after, moves } = takeStep(market, state, inputOf(given));
      const step = { ...given, moves };
      answers.push(...(given.answers as never[]));
      const { link } = commitStep(committed, { number: steps.length + 1, step, after, answers });
      [state, digest] = [after as never, stepDigestOf(digest, link)];
      steps.push({ digest, step } as never);
      moved += moves.length;
    };
    const declines = result.assignments.filter(({ program }) => program).slice(0, 2);
    take({
      kind: "wave",
      answers: declines.map((place) => ({ ...place, answer: "decline", receipt: "0".repeat(64) })),
    });
    const addedSeats = [
      ...market.programs.map(({ id, reserves }) => ({
        program: id,
        seats: 1,
        trait: Object.entries(reserves?.seats ?? {}).find(([, seats]) => seats > 0)?.[0] ?? null,
      })),
      ...(market.groups ?? []).map(({ id }) => ({ group: id, seats: 1 })),
    ];
    take({ kind: "seats", answers: [], addedSeats });
    take({ kind: "wave", answers: [] });

    for (const pseudonymous of [false, true]) {
      const bundle = JSON.parse(JSON.stringify(makeBundle({ ...contents, steps, pseudonymous })));
      expect((await auditBundle(bundle)).findings.at(-1), seed).toMatchObject({
        subject: "Waves",
        status: "passed",
      });
    }
  }
  expect(moved).toBeGreaterThan(40);
});
