import { InvalidArgumentError } from "commander";
import { UsageError } from "./terminal";

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number, ${least} or more.`);
  };
}

export function decimal(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (/^\d*\.?\d+$/.test(text) && value >= least && value <= most) return value;
    const range = most === Infinity ? `, ${least} or more` : ` from ${least} to ${most}`;
    throw new InvalidArgumentError(`Expected a number${range}.`);
  };
}

export function listOf<Name extends string>(names: readonly Name[]): (text: string) => Name[] {
  return (text) =>
    [...new Set(text.split(",").map((word) => word.trim()))].map((word) => {
      const name = names.find((known) => known === word);
      if (name) return name;
      throw new InvalidArgumentError(`Expected some of ${names.join(", ")}, separated by commas.`);
    });
}

/** The format that an output file's name asks for, if it is one of `formats`. */
export function formatOfPath<Format extends string>(
  path: string | undefined,
  formats: readonly Format[],
): Format | undefined {
  return formats.find((format) => path?.toLowerCase().endsWith(`.${format}`));
}

/** The same for a command that would otherwise put text of another kind under that name. */
export function formatOfOutput<Format extends string>(
  path: string | undefined,
  formats: readonly Format[],
  advice: string,
): Format | undefined {
  const format = formatOfPath(path, formats);
  const other = formatOfPath(path, ["json", "hrt", "csv", "tsv", "xlsx", "xls", "ods", "pdf"]);
  if (format || !other) return format;
  throw new UsageError(`Cannot write ${path}: this command does not write .${other}. ${advice}`);
}
