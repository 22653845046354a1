import { type Command, InvalidArgumentError, Option } from "commander";
import { READING_FLAGS } from "@/lib/formats/sheets/flags";
import type { Answers } from "@/lib/formats/sheets/reading";

const GROUP = "Reading spreadsheets (needed only when a message asks):";

/** The options of a command that went through `addReadingOptions`. */
export interface ReadingOptions {
  readonly answers?: Answers;
}

/** Adds the flags that answer the reader's questions, and gathers their values as `answers`. */
export function addReadingOptions(command: Command): Command {
  const answers: Record<string, string> = {};
  const add = (flags: string, about: string, note: (text: string) => void): void => {
    command.addOption(new Option(flags, about).helpGroup(GROUP).argParser(note));
  };
  for (const [flag, rule] of Object.entries(READING_FLAGS)) {
    const values: readonly string[] = rule.values;
    const perSheet = "perSheet" in rule;
    add(
      `--${flag} <${perSheet ? "name=answer" : "answer"}>`,
      `${rule.about}: ${values.join(", ")}`,
      (text) => {
        const at = perSheet ? text.lastIndexOf("=") : -1;
        const value = text.slice(at + 1);
        if (!values.includes(value) || (perSheet && at < 1)) {
          const form = perSheet ? "a file's or sheet's name, = and " : "";
          throw new InvalidArgumentError(`Expected ${form}one of ${values.join(", ")}.`);
        }
        answers[perSheet ? `${flag}:${text.slice(0, at)}` : flag] = value;
      },
    );
  }
  add("--encoding <name>", "of files that are not Unicode (default: windows-1252)", (name) => {
    answers.encoding = name;
  });
  return command.setOptionValue("answers", answers);
}
