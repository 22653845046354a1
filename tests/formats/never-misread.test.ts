import fc from "fast-check";
import { expect, test } from "vitest";
import { toMarket } from "@/lib/formats/sheets/contents";
import { read } from "./sheet-fixtures";
import { asCsv, LANGUAGES, LIST_SHAPES, SEAT_SHAPES } from "./written-shapes";

const PEOPLE = {
  plain: ["Ida", "Otto", "Pia", "Quin Vale", "Zoë", "Ravi"],
  "like headings": ["Max", "Mark", "Name", "Student", "Rank", "Grade", "Intern", "Email", "Ida"],
  coded: ["s1", "s2", "s3", "s4", "s5", "s6"],
  numbered: ["101", "102", "103", "104", "105"],
};
const PROGRAMS = {
  plain: ["Robotics", "Genomics", "Optics", "Law and Ethics", "Art"],
  "like headings": [
    "University Hospital",
    "City",
    "School",
    "Project",
    "Capacity",
    "Title",
    "Score",
  ],
  coded: ["P1", "P2", "P3", "P4", "P5"],
  numbered: ["1", "2", "3", "4"],
};

const some = (pools, minLength) =>
  fc
    .constantFrom(...Object.values(pools))
    .chain((pool) => fc.shuffledSubarray(pool, { minLength }));
const keyOf = (table) => fc.constantFrom(...Object.keys(table));

const cases = fc.tuple(some(PEOPLE, 3), some(PROGRAMS, 2)).chain(([people, programs]) =>
  fc.record({
    applicants: fc.tuple(
      ...people.map((id, at) =>
        fc.record({
          id: fc.constant(id),
          list: fc.shuffledSubarray(programs, { minLength: at === 1 ? programs.length : 1 }),
        }),
      ),
    ),
    programs: fc.tuple(
      ...programs.map((id) =>
        fc.record({
          id: fc.constant(id),
          capacity: fc.integer({ min: 1, max: 9 }),
          list: fc.shuffledSubarray(people, { minLength: people.length }),
        }),
      ),
    ),
    words: fc.constantFrom(...LANGUAGES),
    shapes: fc.record({
      applicant: keyOf(LIST_SHAPES),
      program: fc.option(keyOf(LIST_SHAPES), { freq: 3 }),
      seats: keyOf(SEAT_SHAPES),
    }),
    separator: fc.constantFrom(",", ";", "\t"),
  }),
);

function write({ applicants, programs, words, shapes, separator }) {
  const seats = `${words.files.program}.csv`;
  const files = { [seats]: asCsv(SEAT_SHAPES[shapes.seats](programs, words), separator) };
  const truth = {
    "unranked-programs": "tied",
    [`sheet:${seats}`]: "programs",
    [`remarks:${seats}`]: "read",
    [`lists:${seats}`]: shapes.seats === "across" ? "columns" : "rows",
  };
  const parties = { applicant: applicants, program: programs };
  for (const [own, other] of [
    ["applicant", "program"],
    ["program", "applicant"],
  ]) {
    if (!shapes[own]) continue;
    const name = `${words.files[own]} 2027.csv`;
    const ids = parties[other].map(({ id }) => id);
    const {
      rows,
      lists,
      header = "1",
    } = LIST_SHAPES[shapes[own]](parties[own], ids, words, own, other);
    files[name] = asCsv(rows, separator);
    const down = shapes[own] === "matrix" ? own : other;
    Object.assign(truth, {
      [`sheet:${name}`]: `${own}-rankings`,
      [`lists:${name}`]: lists,
      [`${own}-values`]: shapes[own] === "numbered columns" ? "order" : "rank",
      [`remarks:${name}`]: "read",
      [`header:${name}`]: header,
      [`rows:${name}`]: `${down}s`,
      [`column:${name}:${words.rank}`]: `${own}-rank`,
    });
  }
  return {
    files,
    truth: {
      ...truth,
      [`column:${seats}:${words.capacity}`]: "capacity",
      [`column:${seats}:B`]: "capacity",
    },
  };
}

/** What decides the match: the seats, the applicants' lists, and each program's order of those who chose it. */
function essence({ applicants, programs }) {
  const chose = (id, program) =>
    applicants.some((one) => one.id === id && one.ranking.flat().includes(program));
  const order = ({ id, ranking }) =>
    ranking
      .map((tier) => tier.filter((member) => chose(member, id)).sort())
      .filter((tier) => tier.length > 0);
  return [
    Object.fromEntries(applicants.map(({ id, ranking }) => [id, ranking])),
    Object.fromEntries(programs.map((program) => [program.id, [program.capacity, order(program)]])),
  ];
}

test("a market in any shape and language is read as itself, or not at all", async () => {
  const numRuns = 200;
  let readCount = 0;
  for (const written of fc.sample(cases, { seed: 11, numRuns })) {
    const { files, truth } = write(written);
    const answers = {};
    let reading = await read(files);
    // Only what is asked is answered.
    for (let round = 0; round < 5 && !reading.contents; round++) {
      for (const { key, answer } of reading.questions)
        if (!answer && truth[key]) answers[key] = truth[key];
      reading = await read(files, answers);
    }
    if (!reading.contents) continue;
    readCount++;
    const strict = ({ list, ...member }) => ({ ...member, ranking: list.map((id) => [id]) });
    const tied = ({ list, ...member }) => ({ ...member, ranking: [list] });
    const expected = {
      applicants: written.applicants.map(strict),
      programs: written.programs.map(written.shapes.program ? strict : tied),
    };
    expect(essence(toMarket(reading.contents)), JSON.stringify({ files, answers })).toEqual(
      essence(expected),
    );
  }
  // Refusing everything would never misread either.
  expect(readCount / numRuns).toBeGreaterThan(0.85);
});
