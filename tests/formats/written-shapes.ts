// Writes one market as people would, in each shape and language.

export const LANGUAGES = [
  ["Student", "Project", "Seats", "Rank", "Score", "Choice #", "students", "projects"],
  ["Name", "Hospital", "Capacity", "Preference", "Points", "Pref#", "applicants", "programs"],
  ["Nombre", "Centro", "Plazas", "Orden", "Nota", "Opción #", "alumnos", "centros"],
  ["Teilnehmer", "Kurs", "Plätze", "Rang", "Punkte", "#. Wunsch", "wahl", "kurse"],
  ["Élève", "Stage", "Effectif", "Classement", "Résultat", "Vœu #", "voeux", "stages"],
  ["氏名", "研究室", "定員", "順位", "得点", "第#志望", "志望", "一覧"],
].map(([applicant, program, capacity, rank, score, choice, ...files]) => ({
  ...{ applicant, program, capacity, rank, score, choice },
  files: { applicant: files[0], program: files[1] },
}));

const upTo = (count) => Array.from({ length: count }, (_, at) => at + 1);
const longest = (rankers) => Math.max(...rankers.map(({ list }) => list.length));
const turn = (rows) =>
  upTo(Math.max(...rows.map(({ length }) => length))).map((at) => rows.map((row) => row[at - 1]));
const bare = (rankers) => rankers.map(({ id, list }) => [id, ...list]);
const rankOf = ({ list }, id) => list.indexOf(id) + 1 || "";

/** Each gives the rows, and the answers of someone who knows what they wrote. */
export const LIST_SHAPES = {
  "choice columns": (rankers, _, words, own) => ({
    rows: [
      [words[own], ...upTo(longest(rankers)).map((at) => words.choice.replace("#", at))],
      ...bare(rankers),
    ],
    lists: "rows",
  }),
  "bare rows": (rankers) => ({ rows: bare(rankers), lists: "rows", header: "none" }),
  columns: (rankers) => ({ rows: turn(bare(rankers)), lists: "columns" }),
  "numbered columns": (rankers, _, words) => ({
    rows: turn([[words.rank, ...upTo(longest(rankers))], ...bare(rankers)]),
    lists: "numbered-columns",
  }),
  "a list in a cell": (rankers, _, words, own) => ({
    rows: [
      [words[own], words.rank + "ing"],
      ...rankers.map(({ id, list }) => [id, list.join(" > ")]),
    ],
    lists: "rows",
  }),
  pairs: (rankers, _, words, own, other) => ({
    rows: [
      [words[own], words[other], words.rank],
      ...rankers.flatMap(({ id, list }) => list.map((choice, at) => [id, choice, at + 1])),
    ],
    lists: "rows",
  }),
  matrix: (rankers, choices, words, own) => ({
    rows: [
      [words[own], ...choices],
      ...rankers.map((ranker) => [ranker.id, ...choices.map((id) => rankOf(ranker, id))]),
    ],
    lists: "rows",
  }),
  "matrix, turned": (rankers, choices) => ({
    rows: [
      ["", ...rankers.map(({ id }) => id)],
      ...choices.map((id) => [id, ...rankers.map((ranker) => rankOf(ranker, id))]),
    ],
    lists: "rows",
  }),
};

export const SEAT_SHAPES = {
  headed: (programs, words) => [
    [words.program, words.capacity],
    ...programs.map(({ id, capacity }) => [id, capacity]),
  ],
  bare: (programs) => programs.map(({ id, capacity }) => [id, capacity]),
  across: (programs) => turn(programs.map(({ id, capacity }) => [id, capacity])),
};

export const asCsv = (rows, separator) =>
  rows.map((row) => row.map((cell) => cell ?? "").join(separator)).join("\n");
