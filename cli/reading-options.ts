import { type Command, InvalidArgumentError, Option } from "commander";
import { READING_FLAGS } from "@/lib/formats/sheets/flags";
import type { Answers } from "@/lib/formats/sheets/reading";

const GROUP = "Reading spreadsheets (needed only when a message asks):";

/** The options of a command that went through `addReadingOptions`. */
export interface ReadingOptions {
  readonly answers?: Answers;
  readonly reading?: string;
  readonly saveReading?: string;
}

/** Adds the flags that answer the reader's questions, and gathers their values as `answers`. */
export function addReadingOptions(command: Command): Command {
  const answers: Record<string, string> = {};
  const option = (flags: string, about: string): Option =>
    new Option(flags, about).helpGroup(
      /^--(reserve|unfilled)/.test(flags) ? "Reserved seats:" : GROUP,
    );
  for (const [flag, rule] of Object.entries(READING_FLAGS)) {
    // To `compare`, a reserve is something to try.
    if (command.options.some(({ long }) => long === `--${flag}`)) continue;
    const { about, values, perSheet, argument = perSheet ? "name=answer" : "answer" } = rule;
    const note = (text: string): void => {
      const at = perSheet ? text.lastIndexOf("=") : -1;
      const value = text.slice(at + 1);
      if (!(values?.includes(value) ?? rule.pattern?.test(value) ?? true) || (perSheet && at < 1)) {
        const ending = values ? `, ending in one of ${values.join(", ")}` : `: ${about}`;
        throw new InvalidArgumentError(
          perSheet ? `Expected ${argument}${ending}.` : `Expected one of ${values?.join(", ")}.`,
        );
      }
      answers[perSheet ? `${flag}:${text.slice(0, at)}` : flag] = value;
    };
    const help = values ? `${about}: ${values.join(", ")}` : about;
    command.addOption(option(`--${flag} <${argument}>`, help).argParser(note));
  }
  return command
    .addOption(option("--save-reading <file>", "write down how the tables were read"))
    .addOption(option("--reading <file>", "read tables with the same headings that way again"))
    .setOptionValue("answers", answers);
}
