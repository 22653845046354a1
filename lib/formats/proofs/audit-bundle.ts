import { checkResult } from "@/lib/matching/check-result";
import { asIndexed } from "@/lib/matching/index-market";
import { toMarket, type IndexedMarket } from "@/lib/matching/indexed-market";
import type { TieBreaks } from "@/lib/matching/lottery/tie-breaks";
import { MarketError } from "@/lib/matching/market-error";
import { defaultMechanism, mechanisms } from "@/lib/matching/mechanisms";
import type { MatchResult } from "@/lib/matching/result";
import { FIRST_REVISION } from "@/lib/matching/revision";
import { solve, type SolveOptions } from "@/lib/matching/solve";
import { countOf } from "@/lib/matching/counts";
import { auditChain } from "./audit-chain";
import { bundleShape, bundleVersionFor, type Bundle } from "./bundle";
import {
  closingDigestOf,
  closingOf,
  commitMarket,
  commitPseudonymousMarket,
} from "./commit-market";
import { commitResult, headerOf, resultDigestOf } from "./commit-result";
import { isSameData } from "./digest";
import { inLeafOrder, recordDraws, replayDraws } from "./draws";
import { hasPassed, judge, misshapen, type Audit, type Finding } from "./findings";
import { SIDES } from "./members";
import { seedCommitmentOf, seedOf } from "./seed";
import { rulesOf } from "./shapes";

export type Controls = Pick<SolveOptions, "onProgress" | "signal">;

/** Judges anything that claims to be a bundle. Whatever is wrong with it is a failed finding. */
export async function auditBundle(value: unknown, controls: Controls = {}): Promise<Audit> {
  const parsed = bundleShape.safeParse(value);
  if (!parsed.success) return { findings: [misshapen(parsed.error)], digests: {} };
  const findings = checkLottery(parsed.data);
  try {
    await checkRun(parsed.data, findings, controls);
  } catch (error) {
    if (!(error instanceof MarketError)) throw error;
    findings.push({ subject: "Contents", status: "failed", message: error.message });
  }
  const { digests, steps } = parsed.data;
  const others = steps?.map(({ digest }, at) => [`digest of step ${at + 1}`, digest] as const);
  return { findings, digests, ...(others && { others }) };
}

function checkLottery({ lottery, digests, result, pseudonymous }: Bundle): Finding[] {
  const findings = [
    judge(
      "Seed",
      seedCommitmentOf(lottery) === digests.seed && seedOf(lottery) === result.seed,
      "It follows from the lottery commitment.",
      "It does not follow from the lottery commitment.",
    ),
  ];
  if (lottery.source !== null) {
    const message = `Look it up yourself: ${JSON.stringify(lottery.source)} should have given ${JSON.stringify(lottery.value)}.`;
    findings.push({ subject: "Public value", status: "unchecked", message });
  }
  if (pseudonymous) {
    const message =
      "Taken as recorded. Drawing them again needs the real ids, which a bundle with ids has.";
    findings.push({ subject: "Draws", status: "unchecked", message });
  }
  return findings;
}

async function checkRun(bundle: Bundle, findings: Finding[], controls: Controls): Promise<void> {
  const { rules, digests, result, engineRevision } = bundle;
  if (engineRevision !== (rules.engineRevision ?? FIRST_REVISION)) {
    throw new MarketError("The bundle names another engine revision than its rules do.");
  }
  const given = asIndexed(bundle.market);
  const tokens = bundle.pseudonymous ? bundle.seals : bundle.salts;
  const committed = (bundle.pseudonymous ? commitPseudonymousMarket : commitMarket)(given, tokens);
  const market = committed.outline;
  const hasChain = bundle.steps !== undefined || digests.chain !== undefined;
  if (bundle.version !== bundleVersionFor(market, rules, hasChain)) {
    throw new MarketError(
      `The bundle names version ${bundle.version}, which does not fit its contents.`,
    );
  }
  if (market.couples?.length && !rules.allowCouples) {
    throw new MarketError("The market has couples, which its rules do not allow.");
  }
  const hasUncovered = SIDES.some(
    (side) =>
      tokens[side].length !== market[side].length ||
      (bundle.pseudonymous && market[side].some(({ name, location }) => name || location)),
  );
  findings.push(
    judge(
      "Lists",
      !hasUncovered &&
        closingDigestOf(closingOf(committed, rules, digests.seed)) === digests.closing,
      `The closing digest covers these rules, ${countOf(market.applicants.length, "applicant")} and ${countOf(market.programs.length, "program")}.`,
      "A list, a capacity, a participant or a rule is not what the closing digest covers.",
    ),
  );

  const indexed = inLeafOrder(committed);
  const draws = bundle.pseudonymous ? bundle.draws : recordDraws(committed, result, indexed);
  const ties = bundle.pseudonymous ? replayDraws(indexed, committed, draws, rules) : undefined;
  const { outcome } = commitResult(committed, digests.closing, result, draws);
  findings.push(
    judge(
      "Result",
      resultDigestOf(outcome) === digests.result,
      "The result digest covers these assignments.",
      "An assignment, a draw or a figure is not what the result digest covers.",
    ),
    checkStability(indexed, result, ties),
  );
  // A replay can take long, and would add nothing to a failure.
  if (!hasPassed(findings)) return;
  findings.push(
    ...(await replay(indexed, result, { ...rules, ...controls, engineRevision, ties })),
  );
  if (!hasChain || !hasPassed(findings)) return;
  const { movedSeats } = checkResult(indexed, result.assignments, { ...result, limit: 1, ties });
  const first = { ...result, movedSeats };
  findings.push(...auditChain(bundle, { market: toMarket(indexed), committed, first, ties }));
}

function checkStability(market: IndexedMarket, result: MatchResult, ties?: TieBreaks): Finding {
  if (result.status !== "matched") {
    return judge(
      "Stability",
      result.assignments.length === 0,
      `The result is "${result.status}", and places nobody.`,
      `The result is "${result.status}", yet it has assignments.`,
    );
  }
  const { stability } = mechanisms[result.mechanism];
  const verdict = checkResult(market, result.assignments, { ...result, stability, limit: 1, ties });
  return judge(
    "Stability",
    verdict.stable,
    `No blocking pair (${stability} stability), and ${countOf(verdict.placed, "applicant")} placed${verdict.closed?.length ? `, with ${countOf(verdict.closed.length, "program")} closed` : ""}.`,
    verdict.faults[0]?.message ?? `${countOf(verdict.blockingPairCount, "blocking pair")}.`,
  );
}

async function replay(
  market: IndexedMarket,
  claimed: MatchResult,
  given: SolveOptions,
): Promise<Finding[]> {
  const options = { ...given, seed: claimed.seed };
  // The proof may only raise the search's result, so the search alone gives a floor.
  const isTimed = Boolean(options.proveSeconds) && mechanisms[claimed.mechanism].searches;
  const skipsProof = isTimed && claimed.cutShort;
  const again = await solve(market, skipsProof ? { ...options, proveSeconds: 0 } : options);

  const isReplaced = claimed.mechanism === defaultMechanism && again.mechanism !== defaultMechanism;
  if (isReplaced && again.status !== "matched") {
    const message = `${again.mechanism} gives no matching, so ${defaultMechanism} took its place.`;
    return [
      { subject: "Method", status: "passed", message },
      compareRuns(claimed, await solve(market, { ...options, mechanism: defaultMechanism })),
    ];
  }
  if (!skipsProof && !again.cutShort) return [compareRuns(claimed, again)];

  const search = skipsProof ? again : await solve(market, { ...options, proveSeconds: 0 });
  const hasRules = isSameData(
    rulesOf(claimed),
    rulesOf({ ...search, proveSeconds: options.proveSeconds }),
  );
  const placed = claimed.assignments.filter(({ program }) => program !== null).length;
  if (!hasRules || placed < search.summary.placed || placed !== claimed.summary.placed) {
    const message = "The result has other rules, or places fewer people, than the search gives.";
    return [{ subject: "Replay", status: "failed", message }];
  }
  const message = `The clock stopped the proof ${skipsProof ? "when the result was made" : "on this machine"}, so the run cannot be repeated. It places no fewer than the search alone (${search.summary.placed}); its upper bound, and its choice among stable matchings, are not confirmed.`;
  return [{ subject: "Replay", status: "unchecked", message }];
}

function compareRuns(claimed: MatchResult, again: MatchResult): Finding {
  const placed = new Map(claimed.assignments.map((each) => [each.applicant, each.program]));
  const moved = again.assignments.filter((each) => placed.get(each.applicant) !== each.program);
  return judge(
    "Replay",
    moved.length === 0 && isSameData(headerOf(claimed), headerOf(again)),
    `Running ${again.mechanism} again gives the same result.`,
    moved.length > 0
      ? `Running ${again.mechanism} again places ${countOf(moved.length, "applicant")} differently.`
      : `Running ${again.mechanism} again gives other settings or figures.`,
  );
}
