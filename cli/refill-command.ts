import { type Command, Option } from "commander";
import { addReadingOptions } from "./reading-options";
import { addResultSettings } from "./rule-options";

export function addRefillCommand(program: Command): void {
  const answers = new Option(
    "--answers <file>",
    "a table with applicant,answer: accept, wait or decline. Whoever has never answered waits",
  );
  // The reading options keep theirs under "answers".
  answers.attributeName = () => "answersFile";
  const command = program
    .command("refill")
    .summary("give freed seats to those who wait")
    .description("Run one wave of refilling after applicants have answered. Nobody loses a place.")
    .argument("<market>", "the market of the first result")
    .argument("<result>", "the first result, or that of the last wave")
    .addOption(answers)
    .option("--changes <file>", "JSON with addedSeats, placedByHand and released")
    .addOption(
      new Option("-f, --format <format>", "(default: by the name of --out, else table)").choices([
        "table",
        "json",
        "csv",
      ]),
    )
    .option("-o, --out <file>", "write here instead of standard output")
    .addHelpText(
      "after",
      `
Examples:
  tiermatch refill market.json result.json --answers answers.csv --out wave-1.json
  tiermatch refill market.json wave-1.json --answers later.xlsx --out wave-2.json`,
    )
    .action(async (market, result, options) =>
      (await import("./refill")).refillFiles(market, result, options),
    );
  addReadingOptions(addResultSettings(command));
}
