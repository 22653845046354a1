import { countOf } from "@/lib/matching/counts";
import type { TieBreaks } from "@/lib/matching/lottery/tie-breaks";
import type { Market } from "@/lib/matching/market";
import { MarketError } from "@/lib/matching/market-error";
import { takeStep, type StepState } from "@/lib/matching/refill/take-step";
import type { Bundle } from "./bundle";
import { commitStep, inputOf, stepDigestOf, type ChainAnswer } from "./chain";
import type { CommittedMarket } from "./commit-market";
import { isSameData } from "./digest";
import type { Finding } from "./findings";

interface Start {
  /** In the order of leaves, if `ties` are recorded ones. */
  market: Market;
  committed: CommittedMarket;
  first: StepState;
  ties?: TieBreaks;
}

function failed(message: string): Finding[] {
  return [{ subject: "Later steps", status: "failed", message }];
}

/** Takes every step again, from a first result that has passed its own audit. */
export function auditChain({ steps = [], digests }: Bundle, start: Start): Finding[] {
  const { market, committed, ties } = start;
  let [state, previous] = [start.first, digests.result];
  let answers: ChainAnswer[] = [];
  for (const [index, { step, digest }] of steps.entries()) {
    const number = index + 1;
    const { moves, ...given } = step;
    try {
      const taken = takeStep(market, state, inputOf(given), ties);
      if (!isSameData(taken.moves, moves))
        return failed(`Step ${number}, taken again, moves other people or to other places.`);
      [state, answers] = [taken.after, answers.concat(step.answers)];
      const { link } = commitStep(committed, { number, step, after: state, answers });
      previous = stepDigestOf(previous, link);
    } catch (error) {
      if (!(error instanceof MarketError)) throw error;
      return failed(`Step ${number} cannot be taken. ${error.message}`);
    }
    if (previous !== digest) return failed(`Step ${number} is not what its digest covers.`);
  }
  if (previous !== digests.chain) return failed("The steps do not end at the latest step digest.");

  const count = (...kinds: string[]): number =>
    steps.filter(({ step }) => kinds.includes(step.kind)).length;
  const [waves, exceptions] = [count("wave"), count("placement", "release")];
  const findings: Finding[] = [
    {
      subject: "Later steps",
      status: "passed",
      message: `Taking ${countOf(steps.length, "step")} again, with ${countOf(answers.length, "answer")}, gives the same moves and digests.`,
    },
  ];
  if (waves > 0) {
    const message = `In ${countOf(waves, "wave")} nobody lost a place, and no blocking pair was left among those still in line.`;
    findings.push({ subject: "Waves", status: "passed", message });
  }
  if (exceptions > 0) {
    const message = `The office made ${countOf(exceptions, "exception")} by hand. The chain records that, and no check can say that it was right or stable.`;
    findings.push({ subject: "Exceptions", status: "unchecked", message });
  }
  return findings;
}
