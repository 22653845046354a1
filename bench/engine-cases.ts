import type { MarketFormat } from "@/lib/formats/write-market";
import type { GenerateOptions } from "@/lib/matching/generator/generate";
import type { MechanismName } from "@/lib/matching/mechanisms";

export interface BenchCase {
  readonly name: string;
  readonly description: string;
  readonly market: Omit<GenerateOptions, "seed">;
  readonly input?: MarketFormat;
  readonly mechanism?: MechanismName;
  /** Also run the peer, which needs strict lists, and expect to be this many times as fast. */
  readonly timesPeer?: number;
  readonly mostSeconds?: number;
  readonly mostMegabytes?: number;
  /** A case with a tenth of the ranks. */
  readonly tenTimes?: string;
}

export const MOST_GROWTH = 15;

const sized = (applicants: number): BenchCase["market"] => ({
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

export const cases: readonly BenchCase[] = [
  { name: "strict", description: "strict lists", market: national, timesPeer: 3 },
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
];
