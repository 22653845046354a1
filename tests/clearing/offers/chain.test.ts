import { beforeAll, describe, expect, test } from "vitest";
import { answerOffer } from "@/lib/clearing/offers/give-answers";
import { getCycleRecord } from "@/lib/clearing/proofs/cycle-record";
import { exportBundle } from "@/lib/clearing/proofs/export-bundle";
import { getOwnVerification } from "@/lib/clearing/proofs/get-own-verification";
import { addSeats, addSeatsInput } from "@/lib/clearing/steps/add-seats";
import { placeByHand, releaseFromPlace } from "@/lib/clearing/steps/exceptions";
import { auditBundle } from "@/lib/formats/proofs/audit-bundle";
import { compareKept, hasPassed } from "@/lib/formats/proofs/findings";
import { checkPersonalProof } from "@/lib/formats/proofs/personal-proof";
import { makeCycle } from "../../support/cycles";
import { useDatabase } from "../../support/database";
import { chainMarket, makeOffers } from "../../support/offers";

useDatabase();

const bundleOf = async ({ asAdmin }, pseudonymous: boolean) =>
  JSON.parse(await exportBundle({ ...asAdmin, pseudonymous, reason: "Audit" }));
const failuresOf = ({ findings }) => findings.filter(({ status }) => status === "failed");

/** Copies of a document, each with one value under `key` changed or one row left out. */
function* forgeries(document, key: string) {
  function* alter(value) {
    if (Array.isArray(value)) for (const at of value.keys()) yield value.toSpliced(at, 1);
    if (value && typeof value === "object") {
      for (const [at, inner] of Object.entries(value))
        for (const other of alter(inner))
          yield Object.assign(structuredClone(value), { [at]: other });
    } else if (typeof value === "string") {
      yield (value[0] === "0" ? "1" : "0") + value.slice(1);
      const twin = { accept: "wait", wait: "accept", extra: "free", placement: "wave" }[value];
      if (twin) yield twin;
    } else yield typeof value === "number" ? value + 1 : value === null ? "north" : !value;
  }
  for (const other of alter(document[key])) yield { ...document, [key]: other };
}

describe("a decline, a wave, added seats and two exceptions", () => {
  let cycle, before, receipt, people;
  const proofOf = async (code: string) => {
    const own = { actor: people[code].actor, owner: { cycleId: cycle.cycleId } };
    return JSON.parse(JSON.stringify((await getOwnVerification(own)).proof));
  };

  beforeAll(async () => {
    const programs = [...chainMarket.programs, { id: "west", capacity: 0, ranking: [] }];
    cycle = await makeOffers({ market: { ...chainMarket, programs } });
    const { asAdmin, cycleId } = cycle;
    people = {};
    for (const code of ["ana", "ben", "cy"]) people[code] = await cycle.applicant(code);
    before = await bundleOf(cycle, false);
    await cycle.answer("ana", "decline", "north");
    await cycle.wave();
    await cycle.answer("ben", "wait", "north");
    receipt = await answerOffer({ ...people.ben, cycleId, answer: "accept", programCode: "north" });
    const seats = addSeatsInput.parse({ cycleId, programCode: "south", seats: 1 });
    await addSeats({ ...asAdmin, ...seats });
    const exception = { ...asAdmin, reason: "A private matter", trait: null };
    await releaseFromPlace({ ...exception, applicantCode: "cy", fromCode: "south" });
    const place = { fromCode: null, programCode: "west", seat: "extra" } as const;
    await placeByHand({ ...exception, ...place, applicantCode: "ana" });
    await cycle.answer("ana", "accept", "west");
  }, 120_000);

  test.each([false, true])("are replayed from a bundle (pseudonymous: %s)", async (hidden) => {
    const bundle = await bundleOf(cycle, hidden);
    const { steps } = (await getCycleRecord(cycle.asAdmin)).revealed!;
    expect([before.version, bundle.version]).toEqual([1, 3]);
    expect(bundle.digests).toEqual({ ...before.digests, chain: steps[3].digest });
    expect(JSON.stringify(bundle)).not.toMatch(hidden ? /"(ana|ben|cy|west)"|private/ : /private/);
    const audit = await auditBundle(bundle);
    expect(failuresOf(audit)).toEqual([]);
    expect(audit.findings.at(-1)).toMatchObject({ subject: "Exceptions", status: "unchecked" });
    expect(compareKept(audit.digests, steps[0].digest, audit.others).status).toBe("passed");

    const forged = [...forgeries(bundle, "steps"), ...forgeries(bundle, "digests")];
    expect(forged.length).toBeGreaterThan(60);
    for (const each of [...forged, { ...bundle, steps: undefined }, { ...bundle, version: 1 }])
      expect(hasPassed((await auditBundle(each)).findings), JSON.stringify(each.steps)).toBe(false);
  });

  test("let each applicant check their own place and answers, and learn nothing else", async () => {
    const expected = {
      ana: { program: "west", byHand: true, answers: 1 },
      ben: { program: "north", byHand: false, answers: 2 },
      cy: { program: null, byHand: false, answers: 0 },
    };
    for (const [code, standing] of Object.entries(expected)) {
      const proof = await proofOf(code);
      expect(proof).toMatchObject({ version: 3, chain: { standing } });
      expect(failuresOf(checkPersonalProof(proof))).toEqual([]);
      const others = Object.keys(expected).filter((other) => other !== code);
      expect(JSON.stringify(proof)).not.toMatch(new RegExp(`"(${others.join("|")})"|private`));
    }
    expect(checkPersonalProof(await proofOf("ana")).findings.at(-1)?.status).toBe("unchecked");
    const proof = await proofOf("ben");
    const { digests, others } = checkPersonalProof(proof);
    expect(compareKept(digests, receipt, others).message).toMatch(/your answer “accept” found/);
    for (const each of [...forgeries(proof, "chain"), ...forgeries(proof, "answers")])
      expect(hasPassed(checkPersonalProof(each).findings)).toBe(false);
  });

  test("show staff the chain, and nobody's place in it", async () => {
    const { actor, programId } = await cycle.staff("south");
    const { proof } = await getOwnVerification({ actor, owner: { programId } });
    expect(Object.keys(proof!.chain!)).toEqual(["digest", "links"]);
    expect(checkPersonalProof(proof).findings.at(-1)).toMatchObject({
      subject: "Later steps",
      status: "passed",
    });
  });
});

test("an exception in a seat that was passed on is replayed too", async () => {
  const [north, south] = chainMarket.programs;
  const programs = [{ ...north, ranking: [], revertsTo: "south" }, south];
  const cycle = await makeCycle({ market: { ...chainMarket, programs } });
  await cycle.closeRunAndPublish();
  const exception = { ...cycle.asAdmin, reason: "Appeal", trait: null };
  await releaseFromPlace({ ...exception, applicantCode: "ben", fromCode: "south" });
  const place = { fromCode: null, programCode: "south", seat: "free" } as const;
  await placeByHand({ ...exception, ...place, applicantCode: "cy" });
  expect(failuresOf(await auditBundle(await bundleOf(cycle, true)))).toEqual([]);
});
