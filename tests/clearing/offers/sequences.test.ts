import { expect, test, vi } from "vitest";
import { addSeats } from "@/lib/clearing/steps/add-seats";
import { placeByHand, releaseFromPlace } from "@/lib/clearing/steps/exceptions";
import { publishWave } from "@/lib/clearing/waves/publish-wave";
import { cancelWave } from "@/lib/clearing/waves/start-wave";
import { unfilledOf } from "@/lib/core/cycles/left-over";
import { checkResult } from "@/lib/matching/check-result";
import { createRandom } from "@/lib/matching/lottery/random";
import { takeStep } from "@/lib/matching/refill/take-step";
import { db } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { useDatabase } from "../../support/database";
import { makeOffers } from "../../support/offers";
import { ruledMarket, ruleMixes } from "../../support/ruled-markets";

// Hundreds of steps would each start a thread from source. The other tests use real ones.
vi.mock("@/lib/platform/thread", () => {
  const served = new Map();
  let latest;
  return {
    serveThread: (work) => (latest = work),
    async runInThread(name, input) {
      if (!served.has(name)) {
        await import(/* @vite-ignore */ `../../../lib/${name}.thread.ts`);
        served.set(name, latest);
      }
      return structuredClone(await served.get(name)(structuredClone(input), () => {}));
    },
  };
});

useDatabase();

const SEEDS = Array.from(
  { length: Number(process.env.TIERMATCH_TEST_SEQUENCES ?? 2) },
  (_, at) => at + 1,
);
const cases = ruleMixes.flatMap((mix) => SEEDS.map((seed) => ({ mix, seed })));

/** From the first result and the stored inputs alone. */
async function replay(runId: string) {
  const run = await db.run.findUniqueOrThrow({
    where: { id: runId },
    include: {
      snapshot: true,
      placements: true,
      steps: { include: { moves: true }, orderBy: { number: "asc" } },
    },
  });
  const market = JSON.parse(run.snapshot.market);
  const assignments = run.placements.map((row) => ({
    applicant: row.applicantCode,
    program: row.programCode,
  }));
  let state = { ...run.outcome, seed: run.options.seed, assignments };
  for (const { kind, changes, moves } of run.steps) {
    const taken = takeStep(market, state, { kind, changes: JSON.parse(changes) });
    expect(
      moves.map((move) => `${move.applicantCode} ${move.fromCode} ${move.toCode}`).sort(),
    ).toEqual(taken.moves.map(({ applicant, from, to }) => `${applicant} ${from} ${to}`).sort());
    state = taken.after;
  }
  return { market, state };
}

test.each(cases)(
  "a random life after publication keeps every promise ($mix, $seed)",
  async ({ mix, seed }) => {
    const market = ruledMarket(seed, mix, { applicants: 14, programs: 4 });
    const applicantTies = market.applicants.some(({ ranking }) =>
      ranking.some((tier) => tier.length > 1),
    );
    const offers = await makeOffers({ market, settings: { applicantTies } });
    const { asAdmin, runId, cycleId } = offers;
    const random = createRandom(`sequence ${mix} ${seed}`);
    const pick = (items) => items[Math.floor(random() * items.length)];
    const sealed = () =>
      db.run.findUnique({
        where: { id: runId },
        include: { proof: true, placements: { orderBy: { applicantCode: "asc" } } },
      });
    const first = await sealed();
    const seats = new Map(market.programs.map(({ id, capacity }) => [id, capacity]));
    const refusable = (work) =>
      work.then(
        () => true,
        (error) => (expect(error).toBeInstanceOf(UserError), false),
      );
    const answerOf = ({ applicantCode, programCode }) =>
      refusable(
        offers.answer(applicantCode, pick(["accept", "wait", "decline", "decline"]), programCode),
      );

    /** Someone may answer between the review and the publication. */
    async function wave(latecomer?) {
      const computed = await offers.computeWave();
      if (latecomer) await answerOf(latecomer);
      const before = await offers.present();
      if ((await publishWave(computed)) === "computing-again") {
        expect(await offers.present()).toEqual(before);
        const { id: waveId } = await db.wave.findFirstOrThrow({ where: { cycleId } });
        return cancelWave({ ...asAdmin, waveId });
      }
      for (const [at, now] of (await offers.present()).entries()) {
        const was = before[at];
        if (now.programCode === was.programCode) continue;
        expect(["offered", "waiting", "unplaced", "released"]).toContain(was.status);
        expect(now.status).toBe("offered");
        expect(now.tier).toBeLessThan(was.tier ?? Infinity);
      }
    }

    for (let turn = 0; turn < 20; turn++) {
      const person = pick(await offers.present());
      const program = pick(market.programs);
      const trait = pick([null, ...Object.keys(program.reserves?.seats ?? {})]);
      const common = { ...asAdmin, programCode: program.id, reason: "A test" };
      const appeal = {
        ...common,
        applicantCode: person.applicantCode,
        fromCode: person.programCode,
      };
      const action = pick([
        "answer",
        "answer",
        "answer",
        "wave",
        "wave",
        "seats",
        "free",
        "extra",
        "release",
      ]);
      if (action === "answer") await answerOf(person);
      else if (action === "wave") await wave(person);
      else if (action === "release") await refusable(releaseFromPlace(appeal));
      else if (action !== "seats")
        await refusable(
          placeByHand({ ...appeal, seat: action, trait: action === "free" ? trait : null }),
        );
      else if (await refusable(addSeats({ ...common, groupId: null, seats: 1, trait })))
        seats.set(program.id, seats.get(program.id) + 1);
    }
    await wave();

    const present = await offers.present();
    const assignments = present.map((row) => ({
      applicant: row.applicantCode,
      program: row.programCode,
    }));
    const { market: frozen, state } = await replay(runId);
    expect(new Set(state.assignments)).toEqual(new Set(assignments));
    expect(checkResult(frozen, assignments, state).stable).toBe(true);
    const free = await db.$queryRaw(unfilledOf({ id: runId, cycleId }));
    for (const { id, lastTie } of market.programs) {
      const held = present.filter((row) => row.programCode === id && row.byHand !== "extra").length;
      if (lastTie !== "admit") expect(held).toBeLessThanOrEqual(seats.get(id));
      const left = free.find(({ code }) => code === id)?.seats ?? 0;
      if (mix === "reserves" && !market.groups) expect(left).toBe(seats.get(id) - held);
    }
    expect(await sealed()).toEqual(first);
  },
);
