import { createRandom } from "@/lib/matching/lottery/random";
import type { Market } from "@/lib/matching/market";

const CHOICES = 10;
const CANDIDATES_A_PROGRAM = 250_000 / 3000;
const PROGRAMS_A_COLLEGE = 15;
const RESERVED_PERCENT = 15;
const FIRST_NAMES = "Ximena Chloé Nia Omar Wei Émile Priya Jonas Aylin Tomás Ada Kofi".split(" ");
const SYLLABLES = "ba ko ré mi ya su lo ne zu ta vi do ša ke mu ri".split(" ");
const SUBJECTS = "Nursing Engineering Business Arts Law Medicine Physics History".split(" ");

interface Candidate {
  id: string;
  name: [first: string, last: string];
  score: number;
  isDisadvantaged: boolean;
  choices: number[];
}

interface Course {
  id: string;
  college: string;
  name: string;
  seats: number;
  minimumScore: number | null;
}

export interface Admissions {
  candidates: Candidate[];
  programs: Course[];
}

/** The first programs are the most wanted, and there are seats for about 70% of candidates. */
export function drawAdmissions(count: number, seed: string): Admissions {
  const random = createRandom(seed);
  const below = (limit: number): number => Math.floor(random() * limit);
  const word = (): string =>
    [0, 1, 2]
      .map(() => SYLLABLES[below(SYLLABLES.length)])
      .join("")
      .replace(/^./, (letter) => letter.toUpperCase());
  const programCount = Math.round(count / CANDIDATES_A_PROGRAM);
  const colleges = Array.from(
    { length: Math.ceil(programCount / PROGRAMS_A_COLLEGE) },
    (_, at) => `${word()} College ${at + 1}`,
  );
  const programs = Array.from({ length: programCount }, (_, at) => ({
    id: `P-${String(at).padStart(5, "0")}`,
    college: colleges[at % colleges.length],
    name: `${SUBJECTS[below(SUBJECTS.length)]} ${at + 1}`,
    seats: 20 + below(80),
    minimumScore: random() < 0.4 ? 250 + 10 * below(12) : null,
  }));
  const candidates = Array.from({ length: count }, (_, at): Candidate => {
    const choices = new Set<number>();
    while (choices.size < CHOICES) choices.add(Math.floor(random() ** 1.5 * programCount));
    const isDisadvantaged = random() < 0.2;
    return {
      id: `C${String(at).padStart(7, "0")}`,
      name: [FIRST_NAMES[below(FIRST_NAMES.length)], word()],
      // In tenths, so that there are both ties and thousands of different scores.
      score: ((isDisadvantaged ? 1500 : 1800) + below(1100) + below(1100) + below(1100)) / 10,
      isDisadvantaged,
      choices: [...choices],
    };
  });
  return { candidates, programs };
}

/** As an admissions office would export them. */
export function filesOf({ candidates, programs }: Admissions): File[] {
  const choiceHeadings = Array.from({ length: CHOICES }, (_, at) => `Choice ${at + 1}`);
  const tables = {
    "applicants.csv": [
      `Candidate no,First name,Surname,Email,Exam score,Disadvantaged,${choiceHeadings.join()}`,
      ...candidates.map(({ id, name, score, isDisadvantaged, choices }) =>
        [
          id,
          ...name,
          `${id.toLowerCase()}@mail.example`,
          score,
          isDisadvantaged ? "Yes" : "No",
          ...choices.map((at) => programs[at].id),
        ].join(),
      ),
    ],
    "programs.csv": [
      "Code,College,Program,Seats,Minimum score,Reserved seats for disadvantaged,reserve_order",
      ...programs.map(({ id, college, name, seats, minimumScore }) =>
        [id, college, name, seats, minimumScore, `${RESERVED_PERCENT}%`, "open-first"].join(),
      ),
    ],
  };
  return Object.entries(tables).map(([name, rows]) => new File([`${rows.join("\n")}\n`], name));
}

/** What those files mean, worked out without the reader or the server's rules. */
export function marketOf({ candidates, programs }: Admissions): Market {
  const lists = programs.map((): Candidate[][] => []);
  for (const candidate of candidates.toSorted((first, second) => second.score - first.score)) {
    for (const at of candidate.choices) {
      if (candidate.score < (programs[at].minimumScore ?? 0)) continue;
      const last = lists[at].at(-1);
      if (last?.[0].score === candidate.score) last.push(candidate);
      else lists[at].push([candidate]);
    }
  }
  return {
    applicants: candidates.map(({ id, choices, isDisadvantaged }) => ({
      id,
      ranking: choices.map((at) => [programs[at].id]),
      traits: isDisadvantaged ? ["disadvantaged"] : [],
    })),
    programs: programs.map(({ id, seats }, at) => ({
      id,
      capacity: seats,
      ranking: lists[at].map((tier) => tier.map((candidate) => candidate.id)),
      reserves: {
        order: "open-first",
        seats: { disadvantaged: Math.round((seats * RESERVED_PERCENT) / 100) },
      },
    })),
  };
}
