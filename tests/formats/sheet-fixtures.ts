import { expect } from "vitest";
import { toMarket } from "@/lib/formats/sheets/contents";
import { readSheets } from "@/lib/formats/sheets/read-sheets";

export const standard = {
  "programs.csv": "program,capacity\nnorth,2\nsouth,1\neast,0\n",
  "applicant-rankings.csv":
    "applicant,program,tier\nana,north,1\nana,south,1\nana,east,2\n007,south,1\n007,north,2\nZoë’s,north,1\n",
  "program-rankings.csv":
    "program,applicant,tier\nnorth,ana,1\nnorth,007,1\nnorth,Zoë’s,2\nsouth,007,1\nsouth,ana,2\neast,ana,1\n",
};

export const market = {
  applicants: [
    { id: "ana", ranking: [["north", "south"], ["east"]] },
    { id: "007", ranking: [["south"], ["north"]] },
    { id: "Zoë’s", ranking: [["north"]] },
  ],
  programs: [
    { id: "north", capacity: 2, ranking: [["ana", "007"], ["Zoë’s"]] },
    { id: "south", capacity: 1, ranking: [["007"], ["ana"]] },
    { id: "east", capacity: 0, ranking: [["ana"]] },
  ],
};

export function asFiles(texts) {
  return Object.entries(texts)
    .filter(([, content]) => content !== undefined)
    .map(([name, content]) => ({ name, bytes: Buffer.from(content) }));
}

export const read = (texts, answers = {}, known = undefined) =>
  readSheets(asFiles(texts), { answers, known });

export const openQuestions = ({ questions }) =>
  questions.filter(({ answer }) => !answer).map(({ key }) => key);

export async function readClean(texts, answers = {}) {
  const reading = await read(texts, answers);
  expect({ problems: reading.problems, open: openQuestions(reading) }).toEqual({
    problems: [],
    open: [],
  });
  return toMarket(reading.contents);
}
