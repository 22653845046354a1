import type { ResultSettings } from "@/lib/formats/read-result";
import { checkResult } from "@/lib/matching/check-result";
import type { Verdict } from "@/lib/matching/checker/check";
import type { BlockingCouple } from "@/lib/matching/checker/couples";
import { quote } from "@/lib/matching/market-error";
import {
  type MechanismName,
  mechanisms,
  type Stability,
  stabilityWords,
} from "@/lib/matching/mechanisms";
import { countOf, formatCount } from "@/lib/matching/counts";
import { describeRuleFindings, describeWave } from "./describe-rules";
import { writeOutput } from "./files";
import { loadMarket } from "./load-market";
import { loadResult } from "./load-result";
import type { ReadingOptions } from "./reading-options";
import { describeSeatMoves } from "./result-table";
import { NEGATIVE_ANSWER, printable, printNote, UsageError } from "./terminal";

export interface VerifyOptions extends ReadingOptions, ResultSettings {
  readonly stability?: Stability;
  readonly mechanism?: MechanismName;
  readonly limit: number;
  readonly format: "table" | "json";
}

export async function verify(
  marketPath: string,
  resultPath: string,
  options: VerifyOptions,
): Promise<void> {
  if (marketPath === "-" && resultPath === "-")
    throw new UsageError("Only one of the two files can be standard input.");
  const market = await loadMarket(marketPath, options);
  const claimed = loadResult(resultPath, market, options);
  const { status } = claimed;
  const mechanism = options.mechanism ?? claimed.mechanism;
  if (status !== "matched") {
    printNote(`The result's status is ${status}, so it holds no matching to check.`);
    process.exitCode = NEGATIVE_ANSWER;
    return;
  }
  // A wave keeps the weak kind, whichever mechanism made the first result.
  const promised = mechanism && !claimed.wave ? mechanisms[mechanism].stability : undefined;
  const { stability = promised, limit } = options;
  const verdict = checkResult(market, claimed.assignments, {
    ...claimed,
    mechanism,
    stability,
    limit,
  });
  const lines =
    options.format === "json"
      ? [JSON.stringify(verdict, null, 2)]
      : [...describeVerdict(verdict, market.applicants.ids.length), ...describeWave(claimed)].map(
          printable,
        );
  await writeOutput(
    undefined,
    lines.map((line) => `${line}\n`),
  );
  if (!verdict.stable) process.exitCode = NEGATIVE_ANSWER;
}

function describeVerdict(verdict: Verdict, applicantCount: number): string[] {
  const { faults, faultCount, blockingPairs, blockingPairCount } = verdict;
  const stable = stabilityWords[verdict.stability];
  if (verdict.stable) {
    const placed = `${formatCount(verdict.placed)} of ${countOf(applicantCount, "applicant")}`;
    return [
      `The result is ${stable}: no blocking pair, and ${placed} placed.`,
      ...describeSeatMoves(verdict),
      ...describeRuleFindings(verdict),
    ];
  }
  return [
    ...section(
      "The result is not a valid matching",
      "fault",
      faultCount,
      faults.map(({ message }) => message),
    ),
    ...section(`The result is not ${stable}`, "blocking pair", blockingPairCount, [
      ...blockingPairs.map(
        ({ applicant, program }) => `Applicant ${quote(applicant)} and program ${quote(program)}`,
      ),
      ...(verdict.blockingCouples ?? []).map(describeCouple),
    ]),
  ];
}

function describeCouple({ members, programs }: BlockingCouple): string {
  const wishes = programs.map(
    (program, side) =>
      `${quote(members[side])} ${program === null ? "unplaced" : `at ${quote(program)}`}`,
  );
  return `A couple, with ${wishes.join(" and ")}`;
}

function section(heading: string, noun: string, count: number, listed: string[]): string[] {
  if (count === 0) return [];
  const rest =
    count > listed.length ? [`and ${formatCount(count - listed.length)} more (see --limit)`] : [];
  return [
    `${heading}: ${countOf(count, noun)}.`,
    ...[...listed, ...rest].map((line) => `  ${line}`),
  ];
}
