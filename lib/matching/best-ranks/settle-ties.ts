import { NONE } from "../indexed-market";
import type { Matching } from "../solver";
import { Exchanges } from "./exchanges";
import type { Network } from "./network";

const APPLICANTS_BETWEEN_PAUSES = 256;

/**
 * Picks one optimum by a rule that does not depend on which was found first. In lottery order, each
 * applicant gets the best tier that is left to them. Only then does each, in the same order, get
 * their first pick within it, so that nobody's indifference costs another a tier.
 */
export async function settleTies(
  network: Network,
  pause: (done: number, total: number) => Promise<void>,
): Promise<Matching> {
  const { optionStart, tier, unplacedTier } = network;
  const { applicantCount } = network.graph;
  const exchanges = new Exchanges(network);
  let done = 0;

  for (const rankOf of [(arc: number) => tier[arc], (arc: number) => arc]) {
    for (let applicant = 0; applicant < applicantCount; applicant++) {
      if (done++ % APPLICANTS_BETWEEN_PAUSES === 0) await pause(done, 2 * applicantCount);
      const [first, end] = [optionStart[applicant], optionStart[applicant + 1]];
      let rank = rankOf(network.optionOf(applicant));
      for (let arc = first; rankOf(arc) < rank; arc++) {
        if (exchanges.tryOption(arc)) rank = rankOf(arc);
      }
      for (let arc = first; arc < end; arc++) if (rankOf(arc) !== rank) exchanges.fix(arc);
    }
  }
  return Int32Array.from({ length: applicantCount }, (_, applicant) => {
    const arc = network.optionOf(applicant);
    return tier[arc] === unplacedTier ? NONE : arc - applicant;
  });
}
