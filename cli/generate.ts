import { type MarketFormat, marketPieces } from "@/lib/formats/write-market";
import { type GenerateOptions, generateMarket } from "@/lib/matching/generator/generate";
import { drawSeed } from "@/lib/matching/lottery/lottery";
import { checkOutput, writeOutput } from "./files";
import { formatOfOutput } from "./options";
import { printNote } from "./terminal";

export interface GenerateCommandOptions extends Omit<GenerateOptions, "seed"> {
  readonly ties: number;
  readonly seed?: string;
  readonly format?: MarketFormat;
  readonly out?: string;
}

export async function generate(options: GenerateCommandOptions): Promise<void> {
  const { ties, out, seed = drawSeed() } = options;
  const format =
    options.format ??
    formatOfOutput(
      out,
      ["json", "hrt"],
      'Name a .json or .hrt file, and pass it to "tiermatch convert".',
    ) ??
    "json";
  checkOutput(out);
  const market = generateMarket({ applicantTies: ties, programTies: ties, ...options, seed });
  await writeOutput(out, marketPieces(market, format));
  if (options.seed === undefined) printNote(`Seed: ${seed}`);
}
