// How many each mechanism places, and at what cost in CPU time.
// Usage: tsx bench/most-placed.ts [--only TEXT] [--seeds N] [--effort N] [--prove SECONDS]
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { readIndexedMarket } from "@/lib/formats/read-market";
import { generateMarket, type GenerateOptions } from "@/lib/matching/generator/generate";
import type { IndexedMarket } from "@/lib/matching/indexed-market";
import { solveIndexed, type SolveOptions } from "@/lib/matching/solve";

// prettier-ignore
const shapes: Record<string, Omit<GenerateOptions, "seed">> = {
  "small: 50 × 50, lists of 5": { applicants: 50, programs: 50, listLength: 5, applicantTies: 0.4, programTies: 0.4 },
  "medium: one seat each, ties on both sides": { applicants: 1000, programs: 1000, listLength: 4, applicantTies: 0.5, programTies: 0.5 },
  "medium: applicants' ties only": { applicants: 1000, programs: 100, listLength: 4, applicantTies: 0.4, exam: 0.5 },
  "medium: programs' ties only": { applicants: 750, programs: 50, listLength: 4, programTiers: 5, exam: 0.7 },
  "medium: two tiers and an exam": { applicants: 1000, programs: 50, listLength: 6, applicantTiers: 2, exam: 0.9, popularity: 20 },
  "medium: few tiers on both sides": { applicants: 2000, programs: 300, listLength: 6, applicantTiers: 3, programTiers: 4, exam: 0.5 },
  "large: residency": { applicants: 47_208, programs: 6626, seats: 43_237, applicantTiers: 4, programTiers: 5 },
  "large: short lists": { applicants: 50_000, programs: 7000, listLength: 6, applicantTies: 0.4, programTies: 0.4, exam: 0.3 },
  "large: 100 programs": { applicants: 50_000, programs: 100, listLength: 6, applicantTiers: 3, exam: 0.8, popularity: 20 },
};

const { values: flags } = parseArgs({
  options: {
    only: { type: "string", default: "" },
    seeds: { type: "string", default: "1" },
    effort: { type: "string", default: "1" },
    prove: { type: "string", default: "0" },
  },
});

function listMarkets(): [name: string, load: () => IndexedMarket][] {
  const datasets = process.env.TIERMATCH_DATASETS;
  if (!datasets) console.error("Skipping the WPI markets: TIERMATCH_DATASETS is not set.");
  const markets: ReturnType<typeof listMarkets> = [];
  for (const year of ["2017", "2018"]) {
    if (!datasets) break;
    const name = join(datasets, "wpi", year, "market.hrt");
    markets.push([`WPI ${year}`, () => readIndexedMarket({ name, bytes: readFileSync(name) })]);
  }
  for (const [name, shape] of Object.entries(shapes)) {
    markets.push([name, () => generateMarket({ seed: "bench", ...shape })]);
  }
  return markets.filter(([name]) => name.includes(flags.only));
}

async function measure(
  market: IndexedMarket,
  options: SolveOptions,
): Promise<{ placed: number; bound: string; seconds: string }> {
  const before = process.cpuUsage();
  const { result } = await solveIndexed(market, options);
  const { user, system } = process.cpuUsage(before);
  return {
    placed: result.summary.placed,
    bound: `${result.upperBound}${result.cutShort ? " (cut short)" : ""}`,
    seconds: ((user + system) / 1e6).toFixed(1),
  };
}

console.log("market | seed | tiered | applicant-optimal (s) | no search | most-placed (s) | bound");
for (const [name, load] of listMarkets()) {
  const market = load();
  for (let count = 1; count <= Number(flags.seeds); count++) {
    const seed = String(count);
    const tiered = await measure(market, { seed });
    const improved = await measure(market, { seed, mechanism: "applicant-optimal" });
    const start = await measure(market, { seed, mechanism: "most-placed", effort: 0 });
    const most = await measure(market, {
      seed,
      mechanism: "most-placed",
      effort: Number(flags.effort),
      proveSeconds: Number(flags.prove),
    });
    const timed = ({ placed, seconds }: typeof most): string => `${placed} (${seconds})`;
    const cells = [tiered.placed, timed(improved), start.placed, timed(most), most.bound];
    console.log([name, seed, ...cells].join(" | "));
  }
}
