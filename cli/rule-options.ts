import { type Command, InvalidArgumentError, Option } from "commander";
import { ruleQuestions } from "@/lib/matching/comparison/rule-variants";
import { lastTies, reserveOrders, unfilledRules } from "@/lib/matching/market";
import { criterionNames } from "@/lib/matching/mechanisms";
import { decimal, listOf, wholeNumber } from "./options";

export function lastTieOption(
  about = "a tie at the last seat, for programs that name no rule",
): Option {
  return new Option("--last-tie <rule>", about).choices(lastTies);
}

function unfilledOption(): Option {
  return new Option("--unfilled <rule>", "reserved seats that are left (default: open)").choices(
    unfilledRules,
  );
}

/** What a result in our JSON format says for itself. */
export function addResultSettings(command: Command): Command {
  const add = (option: Option): Command =>
    command.addOption(option.helpGroup("For a result that does not say, such as CSV:"));
  add(new Option("-s, --seed <text>", "the seed of its lottery"));
  add(new Option("--lottery-per-program", "each program had a draw of its own"));
  add(
    new Option("--criterion <name>", "how applicants chose within a tier").choices(criterionNames),
  );
  return add(lastTieOption());
}

function addShare(text: string, shares = new Map<string, number>()): Map<string, number> {
  const [, trait, percentage] = /^(.+)=(.+?)%?$/s.exec(text) ?? [];
  if (!trait || shares.has(trait))
    throw new InvalidArgumentError("Expected TRAIT=PERCENT, once for each trait.");
  return shares.set(trait, decimal(0, 100)(percentage));
}

export function addRuleTrialOptions(command: Command): Command {
  const add = (option: Option): Command =>
    command.addOption(option.helpGroup("Trying admission rules:"));
  add(
    new Option(
      "--rules <names>",
      "reserves, ties or both, separated by a comma (default: those in use)",
    ).argParser(listOf(ruleQuestions)),
  );
  add(
    new Option(
      "--reserve <trait=percent>",
      "try this reserve in place of the market's; repeatable",
    ).argParser(addShare),
  );
  return add(unfilledOption());
}

export function addGeneratedRuleOptions(command: Command): Command {
  const add = (option: Option): Command => command.addOption(option.helpGroup("Admission rules:"));
  const number = (flags: string, about: string, parse: (text: string) => number): Command =>
    add(new Option(flags, about).argParser(parse));
  number("--traits <count>", "traits, named t1, t2, … (default: 1 with --reserve)", wholeNumber(0));
  number(
    "--trait-share <chance>",
    "chance that an applicant has each trait (default: 0.3)",
    decimal(0, 1),
  );
  number("--reserve <percent>", "of each program's seats, for each trait", decimal(0, 100));
  add(new Option("--reserve-order <order>", "needed with --reserve").choices(reserveOrders));
  add(unfilledOption());
  number("--group-size <count>", "put all programs in groups of this many", wholeNumber(1));
  number(
    "--group-share <ratio>",
    "a group's limit as a share of its programs' seats (default: 0.8)",
    decimal(0, 1),
  );
  add(lastTieOption("a tie at the last seat, for every program"));
  return number(
    "--minimum <count>",
    "for each program, or its capacity if that is less",
    wholeNumber(0),
  );
}
