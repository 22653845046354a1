// Pages import this file, so it must not reach the database.

const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202b\u202e\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** `<bdi>` for plain text: a right-to-left name would otherwise take the number after it along. */
export function isolate(name: string): string {
  return RIGHT_TO_LEFT.test(name) ? `\u2068${name}\u2069` : name;
}

/** Parts of one line, such as a city and a number of seats. Empty ones are left out. */
export function joinNames(names: readonly (string | false | null)[], separator = ", "): string {
  return names.flatMap((name) => (name ? isolate(name) : [])).join(separator);
}

/** "Pediatrics, Harbor Hospital". Many programs share a name, and a code tells a reader nothing. */
export function programName(program: {
  name: string;
  institution: string | { name: string };
}): string {
  const { name, institution } = program;
  const owner = typeof institution === "string" ? institution : institution.name;
  return joinNames([name, owner !== name && owner]);
}
