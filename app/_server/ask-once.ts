import { isDeepStrictEqual } from "node:util";

export type Answers<Answer> = { question: unknown; answer: Answer }[];

/** Gives the answer that an equal question has had, or asks and keeps it. */
export function askOnce<Answer>(
  answers: Answers<Answer>,
  question: unknown,
  ask: () => Answer,
): Answer {
  const known = answers.find((each) => isDeepStrictEqual(each.question, question));
  if (known) return known.answer;
  const answer = ask();
  answers.push({ question, answer });
  return answer;
}
