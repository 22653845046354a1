import { createHash } from "node:crypto";
import type { Applicant, Location, Program } from "@/lib/matching/market";
import { DEMO_ACCOUNTS } from "@/lib/office/accounts/demo-accounts";
import { FAMILY_NAMES, GIVEN_NAMES, HOSPITALS, SPECIALTIES } from "./demo-cast";

const APPLICANTS = 300;
const PROGRAMS_PER_HOSPITAL = 3;

type Hospital = (typeof HOSPITALS)[number];

export interface DemoProgram extends Program {
  name: string;
  hospital: Hospital;
  specialty: (typeof SPECIALTIES)[number];
}

export interface DemoApplicant extends Applicant {
  name: string;
}

/** A fixed number from 0 to 1 for each question, so that every demo is the same. */
export function chance(...question: (string | number)[]): number {
  return createHash("sha256").update(question.join("/")).digest().readUInt32BE() / 2 ** 32;
}

function pick<Item>(items: readonly Item[], ...question: (string | number)[]): Item {
  return items[Math.floor(chance(...question) * items.length)];
}

/** Each number gives a different name, since the two lists' lengths share no factor. */
export function personName(index: number): string {
  const given = GIVEN_NAMES[(index * 11) % GIVEN_NAMES.length];
  return `${given} ${FAMILY_NAMES[(index * 13) % FAMILY_NAMES.length]}`;
}

function placeOf({ latitude, longitude }: Hospital): Location {
  return { latitude, longitude };
}

/** Best first, cut into tiers of `1` to `widest`. */
function intoTiers(owner: string, scores: [string, number][], widest: number): string[][] {
  const ids = scores.sort((first, second) => second[1] - first[1]).map(([id]) => id);
  const tiers: string[][] = [];
  while (ids.length > 0) tiers.push(ids.splice(0, 1 + chance(owner, ids.length) * widest));
  return tiers;
}

function makePrograms(): DemoProgram[] {
  return HOSPITALS.flatMap((hospital, site) =>
    Array.from({ length: PROGRAMS_PER_HOSPITAL }, (_, slot) => {
      const specialty = SPECIALTIES[(site * PROGRAMS_PER_HOSPITAL + slot) % SPECIALTIES.length];
      const id = `${specialty.code}-${101 + site}`;
      const capacity = specialty.seats + pick([-1, 0, 1, 2, 3], id, "seats");
      const location = placeOf(hospital);
      return { id, name: specialty.name, capacity, hospital, specialty, location, ranking: [] };
    }),
  );
}

/** Applicants want one specialty, keep a second in reserve, and lean towards home. */
function makeApplicant(index: number, programs: readonly DemoProgram[]): DemoApplicant {
  const id = `A${1001 + index}`;
  const [home, wanted] = [pick(HOSPITALS, id, "home"), pick(SPECIALTIES, id, "wanted")];
  const reserve = pick(SPECIALTIES, id, "reserve");
  const scores = programs
    .filter(({ specialty }) => specialty === wanted || specialty === reserve)
    .filter((program) => index === 0 || chance(id, program.id, "applies") < 0.8)
    .map((program): [string, number] => [
      program.id,
      Number(program.specialty === wanted) +
        Number(program.hospital === home) / 2 +
        chance(program.id, "reputation") +
        chance(id, program.id),
    ]);
  const name = [DEMO_ACCOUNTS[0].name, DEMO_ACCOUNTS[3].name][index] ?? personName(index);
  return { id, name, location: placeOf(home), ranking: intoTiers(id, scores, 3) };
}

export function makeDemoMarket(): { applicants: DemoApplicant[]; programs: DemoProgram[] } {
  const programs = makePrograms();
  const applicants = Array.from({ length: APPLICANTS }, (_, index) =>
    makeApplicant(index, programs),
  );
  return {
    applicants,
    programs: programs.map((program) => {
      const scores = applicants
        .filter(({ ranking }) => ranking.flat().includes(program.id))
        .map(({ id }, place): [string, number] => [
          id,
          (id === applicants[0].id ? 1.2 : chance(id, "merit")) + chance(program.id, place) / 2,
        ])
        .filter(([, score]) => score > 0.2);
      return { ...program, ranking: intoTiers(program.id, scores, 14) };
    }),
  };
}
