/** Every question the reader can ask, by the name of the flag that answers it. */
export const READING_FLAGS = {
  "applicant-values": {
    about: "whether applicants' numbers are ranks (lowest is best) or scores (highest is best)",
    values: ["rank", "score"],
  },
  "program-values": { about: "the same for programs' numbers", values: ["rank", "score"] },
  "applicant-zero": {
    about: "what 0 means among applicants' numbers",
    values: ["unacceptable", "number"],
  },
  "program-zero": { about: "the same for programs' numbers", values: ["unacceptable", "number"] },
  "unranked-programs": {
    about: "whether programs without a list take all their applicants as tied",
    values: ["tied", "empty"],
  },
  decimal: { about: "the decimal mark, where 1,250 could be either", values: ["point", "comma"] },
  sheet: {
    about: "what a file or sheet holds",
    perSheet: true,
    values: [
      "programs",
      "applicants",
      "applicant-rankings",
      "program-rankings",
      "exam-scores",
      "ignore",
    ],
  },
  lists: {
    about: "which way lists without a header run",
    perSheet: true,
    values: ["rows", "columns"],
  },
  remarks: {
    about: "what to do with rows that look like totals or remarks",
    perSheet: true,
    values: ["ignore", "read"],
  },
  repeats: {
    about: "which row counts when someone answered a form more than once",
    values: ["last", "first", "refuse"],
  },
  rows: {
    about: "who is down the side of a matrix",
    perSheet: true,
    values: ["applicants", "programs"],
  },
} as const;

/** The flag and value that give `value` as the answer to the question with this key. */
export function flagFor(key: string, value: string): string {
  const [flag, ...sheet] = key.split(":");
  const argument = sheet.length > 0 ? `${sheet.join(":")}=${value}` : value;
  const plain = /^[\w.=/-]+$/.test(argument);
  return `--${flag} ${plain ? argument : `'${argument.replaceAll("'", `'\\''`)}'`}`;
}
