import { type Command, Option } from "commander";
import {
  criterionNames,
  defaultMechanism,
  mechanismNames,
  mechanisms,
  objectiveNames,
  stabilities,
} from "@/lib/matching/mechanisms";
import { addGenerateCommand } from "./generate-command";
import { decimal, listOf, wholeNumber } from "./options";
import { addReadingOptions } from "./reading-options";
import { addResultSettings, addRuleTrialOptions, lastTieOption } from "./rule-options";

const MARKET = "a .json, .hrt, .xlsx or .csv file, a folder of CSV files, or - for standard input";

export function addEngineCommands(program: Command): void {
  addReadingOptions(addMatch(program.command("match")));
  addReadingOptions(addResultSettings(addVerify(program.command("verify"))));
  addReadingOptions(addRuleTrialOptions(addCompare(program.command("compare"))));
  addGenerateCommand(program);
}

function addMatch(command: Command): Command {
  command
    .summary("compute a stable matching for a market")
    .description(
      "Compute a stable matching, check it independently, and print it. Needs no database.",
    )
    .argument("<market>", MARKET)
    .addOption(mechanismOption("-m, --mechanism <name>", "how to match"));
  return addRuleOptions(command)
    .option(
      "--prove <seconds>",
      "most-placed: time for an integer program to raise the result or lower its bound",
      decimal(0),
    )
    .option("--trace", "also show every round (tiered and lottery)")
    .option("--bundle <file>", 'also write the market and the result, for "tiermatch audit"')
    .option("--pseudonymous", "put pseudonyms in the bundle instead of ids, names and locations")
    .addOption(
      new Option("-f, --format <format>", "(default: by the name of --out, else table)").choices([
        "table",
        "json",
        "csv",
      ]),
    )
    .option("-o, --out <file>", "write here instead of standard output")
    .addHelpText("after", ({ command }) => `\nMechanisms:\n${describeMechanisms(command)}`)
    .addHelpText(
      "after",
      `
Examples:
  tiermatch match examples/five-tied.json --trace
  tiermatch match market.hrt --seed spring-2027 --out result.csv
  tiermatch match market.json --mechanism most-placed --prove 60 --format json

Exits with 1 when no stable matching exists or none was found.`,
    )
    .action(async (market, options) => (await import("./match")).match(market, options));
}

function addVerify(command: Command): Command {
  return command
    .summary("check that a result is stable")
    .description("Check a result from any solver: capacities, acceptability and blocking pairs.")
    .argument("<market>", MARKET)
    .argument("<result>", "JSON, or CSV with the columns applicant,program (empty when unplaced)")
    .addOption(
      new Option(
        "--stability <kind>",
        "(default: what the result's mechanism promises, else weak)",
      ).choices(stabilities),
    )
    .addOption(
      new Option(
        "-m, --mechanism <name>",
        "whose promise to check, for a result that names none, such as CSV",
      ).choices(mechanismNames),
    )
    .option("--limit <count>", "how many faults and blocking pairs to list", wholeNumber(0), 20)
    .addOption(new Option("-f, --format <format>").choices(["table", "json"]).default("table"))
    .addHelpText(
      "after",
      `
Examples:
  tiermatch verify market.hrt result.csv
  tiermatch verify market.json result.json --stability strong

Exits with 1 unless the result is a stable matching.`,
    )
    .action(async (market, result, options) =>
      (await import("./verify")).verify(market, result, options),
    );
}

function addCompare(command: Command): Command {
  command
    .summary("set the mechanisms side by side on one market")
    .description(
      "Show how many each mechanism places, in which tiers, who gains and loses, and how much the lottery matters.",
    )
    .argument("<market>", MARKET)
    .option(
      "-m, --mechanisms <names>",
      "separated by commas (default: all that suit the market)",
      listOf(mechanismNames),
    )
    .addOption(mechanismOption("--baseline <name>", "what gains and losses are measured against"))
    .option("--draws <count>", "lottery draws for each mechanism", wholeNumber(1), 20)
    .option(
      "--search-draws <count>",
      "lottery draws for most-placed and best-ranks, which are slow",
      wholeNumber(1),
      1,
    );
  return addRuleOptions(command)
    .addOption(
      new Option("-f, --format <format>", "json also names everyone who gains or loses").choices([
        "table",
        "json",
      ]),
    )
    .option("-o, --out <file>", "write here instead of standard output")
    .addHelpText(
      "after",
      `
Examples:
  tiermatch compare market.hrt --seed spring-2027
  tiermatch compare market.json --mechanisms lottery,applicant-optimal --draws 200`,
    )
    .action(async (market, options) => (await import("./compare")).compare(market, options));
}

function mechanismOption(flags: string, description: string): Option {
  return new Option(flags, description).choices(mechanismNames).default(defaultMechanism);
}

function addRuleOptions(command: Command): Command {
  return command
    .option("-s, --seed <text>", "fixes the lottery (default: drawn and reported)")
    .addOption(
      new Option(
        "--criterion <name>",
        "how applicants choose within a tier before the lottery does",
      ).choices(criterionNames),
    )
    .addOption(lastTieOption())
    .option("--lottery-per-program", "give each program a draw of its own")
    .addOption(
      new Option("--objective <name>", "best-ranks: what counts as best (default: total)").choices(
        objectiveNames,
      ),
    )
    .option(
      "--effort <amount>",
      "most-placed: how long to search, as a multiple of the default",
      decimal(0),
    );
}

function describeMechanisms(command: Command): string {
  const help = command.createHelp();
  const width = Math.max(...mechanismNames.map((name) => name.length));
  return mechanismNames
    .map((name) => help.formatItem(name, width, mechanisms[name].explanation, help))
    .join("\n");
}
