import { answerReceiptOf, type ChainAnswer } from "@/lib/formats/proofs/chain";

/* Threads use this, so it must not import the database. */

type Row = Omit<ChainAnswer, "receipt"> & { id: number; salt: string; at: string };

/** Gives the answers with ids above `after` and up to `through`, from `readAnswersJson`. */
export function answersIn(json: string): (after: number, through?: number) => ChainAnswer[] {
  const rows = (JSON.parse(json) as Row[]).map((row) => {
    const { id, applicant, answer, program } = row;
    const receipt = answerReceiptOf({ ...row, at: new Date(row.at).toISOString() });
    return { id, given: { applicant, answer, program, receipt } };
  });
  return (after, through = Infinity) =>
    rows.filter(({ id }) => id > after && id <= through).map(({ given }) => given);
}
