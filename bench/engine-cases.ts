import type { MarketFormat } from "@/lib/formats/write-market";
import type { GenerateOptions } from "@/lib/matching/generator/generate";
import type { MechanismName, ObjectiveName } from "@/lib/matching/mechanisms";
import { bestRanksCases } from "./best-ranks-cases";
import type { Allocation } from "./best-ranks-markets";
import type { Candidates } from "./engine-inputs";
import { officeCases } from "./office-cases";

export interface BenchCase {
  readonly name: string;
  readonly description: string;
  readonly market: Omit<GenerateOptions, "seed"> | Allocation | Candidates;
  readonly hasTextIds?: boolean;
  readonly input?: MarketFormat | "csv" | "xlsx";
  readonly mechanism?: MechanismName;
  readonly objective?: ObjectiveName;
  /** Also run the peer, which needs strict lists, and expect to be this many times as fast. */
  readonly timesPeer?: number;
  /** The same, but expect to take at most this many times as long. */
  readonly mostTimesPeer?: number;
  /** For cases that take minutes. */
  readonly onlyIfNamed?: boolean;
  readonly mostSeconds?: number;
  readonly mostMegabytes?: number;
  /** A case with a tenth of the ranks. */
  readonly tenTimes?: string;
  /** The same market without its rules. */
  readonly plain?: string;
  /**
   * What to time in place of a plain match: a match with a `bundle`, the `audit` of that, writing a
   * `workbook`, or one `wave` after a tenth of the applicants decline and a third of the placed accept.
   */
  readonly work?: "bundle" | "audit" | "workbook" | "wave";
}

export const MOST_GROWTH = 15;
export const MOST_COST_OF_RULES = 3;

const sized = (applicants: number): Omit<GenerateOptions, "seed"> => ({
  applicants,
  programs: Math.round((applicants * 6_626) / 47_208),
  seats: Math.round((applicants * 43_237) / 47_208),
  listLength: 12,
});
const national = sized(47_208);
const tied = { applicantTiers: 4, programTiers: 5 };
const exam = { applicantTiers: 1, exam: 1 };
const everyProgram = { ...exam, programs: 50, listLength: 50 };
const million = { mostSeconds: 15, mostMegabytes: 2000 };

const reserves = { traits: 2, reserve: 15, reserveOrder: "open-first" } as const;
const groups = { groupSize: 5 };
const spareSeats = { seats: 60_000, minimum: 4 };

const ruleCases: readonly BenchCase[] = [
  {
    name: "tied-json",
    description: "4 tiers of 3; 5 tiers a program",
    market: { ...national, ...tied },
  },
  {
    name: "reserves",
    description: "strict lists, 15% for each of two traits",
    market: { ...national, ...reserves },
    plain: "strict-json",
  },
  {
    name: "reserves-tied",
    description: "tiers, the same reserves",
    market: { ...national, ...tied, ...reserves },
    plain: "tied-json",
  },
  {
    name: "groups",
    description: "strict lists, groups of 5",
    market: { ...national, ...groups },
    plain: "strict-json",
  },
  {
    name: "groups-tied",
    description: "tiers, groups of 5",
    market: { ...national, ...tied, ...groups },
    plain: "tied-json",
  },
  {
    name: "wide-reserves",
    description: "50 programs in one tier, shared exam, reserves",
    market: { applicants: 10_000, ...everyProgram, ...reserves },
  },
  {
    name: "wide-reserves-x10",
    description: "the same",
    market: { applicants: 100_000, ...everyProgram, ...reserves },
    tenTimes: "wide-reserves",
  },
  {
    name: "wide-groups",
    description: "50 programs in one tier, shared exam, groups of 5",
    market: { applicants: 10_000, ...everyProgram, ...groups },
  },
  {
    name: "wide-groups-x10",
    description: "the same",
    market: { applicants: 100_000, ...everyProgram, ...groups },
    tenTimes: "wide-groups",
  },
  {
    name: "minimum",
    description: "strict lists, 60,000 seats, minimum 4",
    market: { ...national, ...spareSeats },
  },
  {
    name: "minimum-tied",
    description: "tiers, 12,700 seats, minimum 4",
    market: { ...sized(10_000), ...tied, ...spareSeats, seats: 12_700 },
  },
  {
    name: "million-reserves",
    description: "tiers, 15% for each of two traits",
    market: { ...sized(1_000_000), ...tied, ...reserves },
    mostSeconds: 30,
  },
  {
    name: "wave",
    description: "one wave; tiers, the same reserves",
    market: { ...sized(50_000), ...tied, ...reserves },
    work: "wave",
    mostSeconds: 15,
  },
];

export const cases: readonly BenchCase[] = [
  ...officeCases(national),
  { name: "strict", description: "strict lists", market: national },
  { name: "strict-json", description: "strict lists", market: national, input: "json" },
  { name: "strict-x10", description: "strict lists", market: sized(472_080), tenTimes: "strict" },
  {
    name: "tied",
    description: "4 tiers of 3; 5 tiers a program",
    market: { ...national, ...tied },
  },
  {
    name: "tied-x10",
    description: "the same tiers",
    market: { ...sized(472_080), ...tied },
    tenTimes: "tied",
  },
  {
    name: "optimal",
    description: "the same tiers",
    market: { ...national, ...tied },
    mechanism: "applicant-optimal",
    mostSeconds: 5,
  },
  {
    name: "couples",
    description: "strict lists, 1,259 couples",
    market: { ...national, couples: 1_259 },
    input: "json",
    mostSeconds: 5,
  },
  {
    name: "couples-crowded",
    description: "20 couples, 5 programs, every pair ranked",
    market: { applicants: 40, couples: 20, programs: 5, seats: 30 },
    input: "json",
    mostSeconds: 15,
  },
  {
    name: "couples-odd",
    description: "the same with ties, and an odd number of seats",
    market: { applicants: 40, couples: 20, programs: 5, seats: 35, programTies: 0.5 },
    input: "json",
    mostSeconds: 15,
  },
  { name: "exam", description: "one tier of 12, shared exam", market: { ...national, ...exam } },
  {
    name: "exam-x10",
    description: "one tier of 12, shared exam",
    market: { ...sized(472_080), ...exam },
    tenTimes: "exam",
  },
  {
    name: "wide",
    description: "all 50 programs in one tier, shared exam",
    market: { applicants: 10_000, ...everyProgram },
  },
  {
    name: "wide-x10",
    description: "all 50 programs in one tier, shared exam",
    market: { applicants: 100_000, ...everyProgram },
    tenTimes: "wide",
  },
  { name: "million", description: "strict lists", market: sized(1_000_000), ...million },
  {
    name: "million-tied",
    description: "4 tiers of 3; 5 tiers a program",
    market: { ...sized(1_000_000), ...tied },
    ...million,
  },
  {
    name: "million-tied-json",
    description: "4 tiers of 3; 5 tiers a program",
    market: { ...sized(1_000_000), ...tied },
    input: "json",
    ...million,
  },
  ...ruleCases.map((each) => ({ ...each, input: "json" as const })),
  ...bestRanksCases,
];
