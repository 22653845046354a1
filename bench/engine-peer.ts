// The text formats of `matchrp`, from aperrault/stable-matching-suite. Ids are indices.

import type { IndexedMarket, Lists } from "@/lib/matching/indexed-market";

export function* peerInputPieces({
  applicants,
  programs,
  capacity,
}: IndexedMarket): Generator<string> {
  const list = ({ start, choice }: Lists, ranker: number): string =>
    choice.subarray(start[ranker], start[ranker + 1]).join(" ");
  for (const index of applicants.ids.keys()) yield `r ${index} ${list(applicants, index)}\n`;
  for (const index of programs.ids.keys()) {
    yield `p ${index} ${capacity[index]} ${list(programs, index)}\n`;
  }
}

/** On strict lists both programs must give the one matching that is best for applicants. */
export function agreesWithPeer(market: IndexedMarket, ourCsv: string, peerOutput: string): boolean {
  const programOf = new Map<number, string | undefined>();
  for (const [, applicant, program] of peerOutput.matchAll(/^r (\d+) (-?\d+)/gm)) {
    programOf.set(Number(applicant), market.programs.ids[Number(program)]);
  }
  const rows = market.applicants.ids.map((id, index) => `${id},${programOf.get(index) ?? ""}\n`);
  return ourCsv === `applicant,program\n${rows.join("")}`;
}
