import { type Command, Option } from "commander";
import { decimal, wholeNumber } from "./options";
import { addGeneratedRuleOptions } from "./rule-options";

export function addGenerateCommand(program: Command): void {
  addGeneratedRuleOptions(addGenerate(program.command("generate")));
}

function addGenerate(command: Command): Command {
  const tiers = (side: string): Option =>
    new Option(
      `--${side}-tiers <count>`,
      `split each ${side}'s list into this many equal tiers instead`,
    )
      .argParser(wholeNumber(1))
      .conflicts(`${side}Ties`);
  return command
    .summary("make a random market")
    .description("Make a random market. The same options and seed always give the same one.")
    .option("-a, --applicants <count>", "how many applicants", wholeNumber(1), 300)
    .option(
      "-p, --programs <count>",
      "how many programs (default: one for every 10 applicants)",
      wholeNumber(1),
    )
    .option(
      "--couples <count>",
      "couples among the applicants, each with a joint list",
      wholeNumber(0),
    )
    .option("--seats <count>", "seats in all (default: as many as applicants)", wholeNumber(0))
    .option("-l, --list-length <count>", "programs on each applicant's list", wholeNumber(0), 12)
    .option(
      "--ties <chance>",
      "chance that a rank ties with the one above it, on both sides",
      decimal(0, 1),
      0,
    )
    .option("--applicant-ties <chance>", "the same for applicants' lists alone", decimal(0, 1))
    .option("--program-ties <chance>", "the same for programs' lists alone", decimal(0, 1))
    .addOption(tiers("applicant"))
    .addOption(tiers("program"))
    .option(
      "--popularity <ratio>",
      "how many times likelier the most popular program is chosen than the least",
      decimal(1, 1000),
      5,
    )
    .option(
      "--exam <weight>",
      "weight of a shared exam score in programs' rankings; at 1 they all agree",
      decimal(0, 1),
      0,
    )
    .option("-s, --seed <text>", "(default: drawn and reported)")
    .addOption(
      new Option("-f, --format <format>", "(default: by the name of --out, else json)").choices([
        "json",
        "hrt",
      ]),
    )
    .option("-o, --out <file>", "write here instead of standard output")
    .addHelpText(
      "after",
      `
Examples:
  tiermatch generate --applicants 1000 --ties 0.4 --seed 1 --out market.json
  tiermatch generate --applicants 50000 --applicant-tiers 1 --exam 1 --out exam.hrt
  tiermatch generate --ties 0.5 | tiermatch compare -`,
    )
    .action(async (options) => (await import("./generate")).generate(options));
}
