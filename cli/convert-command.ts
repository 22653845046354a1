import { type Command, Option } from "commander";
import { addReadingOptions } from "./reading-options";

export function addConvertCommand(program: Command): void {
  const command = program
    .command("convert")
    .summary("write a market in another format")
    .description("Write a market in another format, and say what that format cannot carry.")
    .argument(
      "<market>",
      "a .json, .hrt, .xlsx or .csv file, a folder of CSV files, or - for standard input",
    )
    .argument("[out]", "a .json, .hrt or .xlsx file; any other name is a folder for CSV files")
    .addOption(
      new Option("-f, --format <format>", "(default: by the output's name, else json)").choices([
        "json",
        "hrt",
        "csv",
        "xlsx",
      ]),
    )
    .option("-o, --out <path>", "the same as the second argument")
    .addHelpText(
      "after",
      `
Examples:
  tiermatch convert examples/five-tied.json market.xlsx
  tiermatch convert market.hrt tables/
  tiermatch convert scores/ market.json --applicant-values score --program-values score`,
    )
    .action(async (market, out, options) =>
      (await import("./convert")).convert(market, out, options),
    );
  addReadingOptions(command);
}
