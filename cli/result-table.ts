import type { SeatMoves } from "@/lib/matching/checker/seats";
import { type IndexedMarket, NONE, type IndexedSide } from "@/lib/matching/indexed-market";
import { quote } from "@/lib/matching/market-error";
import { mechanisms, objectives, stabilityWords } from "@/lib/matching/mechanisms";
import { findReceivedTiers } from "@/lib/matching/received-tiers";
import type { MatchResult, Pairing, Round } from "@/lib/matching/result";
import { countOf, formatCount } from "@/lib/matching/counts";
import { describeRuleFindings, describeWave, firstFew } from "./describe-rules";
import { alignColumns, printable } from "./terminal";

export function* resultTablePieces(market: IndexedMarket, result: MatchResult): Generator<string> {
  for (const round of result.rounds ?? []) yield* describeRound(round);
  if (result.assignments.length > 0) {
    const { applicants, programs } = market;
    const programIndex = new Map(programs.ids.map((id, index) => [id, index]));
    const placement = Int32Array.from(
      result.assignments,
      ({ program }) => programIndex.get(program ?? "") ?? NONE,
    );
    const tiers = findReceivedTiers(market, placement);
    const rows = Array.from(placement, (program, applicant) =>
      program === NONE
        ? [label(applicants, applicant), "(unplaced)"]
        : [
            label(applicants, applicant),
            label(programs, program),
            String(tiers[applicant] + 1 || ""),
          ],
    );
    for (const { members } of market.couples) {
      members.forEach((member, side) => {
        rows[member][2] ??= "";
        rows[member][3] = label(applicants, members[1 - side]);
      });
    }
    const seatTraits = new Map(result.reservedSeats?.map((seat) => [seat.applicant, seat.trait]));
    applicants.ids.forEach(
      (id, row) => seatTraits.has(id) && rows[row].push(printable(seatTraits.get(id) ?? "")),
    );
    const headings = [
      "Applicant",
      "Program",
      "Tier",
      ...(market.couples.length > 0 ? ["Partner"] : []),
      ...(result.reservedSeats ? ["Reserved seat"] : []),
    ];
    yield* alignColumns([headings, ...rows], [2]);
    yield "\n";
  }
  yield `${describeResult(result)}\n`;
}

export function describeResult(result: Omit<MatchResult, "assignments">): string {
  const { status, mechanism, summary, upperBound } = result;
  const stable = stabilityWords[mechanisms[mechanism].stability];
  const outcome = {
    matched: `Placed ${formatCount(summary.placed)} of ${countOf(summary.applicants, "applicant")} in ${countOf(summary.seats, "seat")}. Checked: ${stable}.`,
    "none-exists": `No ${stable} matching exists.`,
    "not-found": `No ${stable} matching was found, although one may exist.`,
  }[status];
  return [
    outcome,
    upperBound === summary.placed && "No stable matching places more.",
    upperBound !== undefined &&
      upperBound > summary.placed &&
      `No stable matching places more than ${formatCount(upperBound)}.`,
    result.objective &&
      `No allocation places more. Of those that place as many, this one has ${objectives[result.objective]}.`,
    result.cutShort && "The clock cut the proof short, so another run may give another result.",
    ...describeSeatMoves(result),
    ...describeRuleFindings(result),
    ...describeWave(result),
    ...firstFew(
      "Couples involved, without whom the rest can be matched:",
      result.couplesInvolved?.map((members) => members.map(quote).join(" and ")),
    ),
    `Mechanism: ${mechanism}. Seed: ${printable(result.seed)}`,
  ]
    .filter(Boolean)
    .join("\n");
}

export function describeSeatMoves({ movedSeats }: SeatMoves): string[] {
  return firstFew(
    "Unfilled seats passed on:",
    movedSeats?.map(
      ({ from, to, seats }) => `${countOf(seats, "seat")} from ${quote(from)} to ${quote(to)}`,
    ),
  );
}

function label({ ids, names }: IndexedSide, index: number): string {
  return printable(names[index] ? `${ids[index]} (${names[index]})` : ids[index]);
}

function* describeRound(round: Round): Generator<string> {
  const steps: [string, readonly Pairing[]][] = [
    ["applies to", round.applications],
    ["has offers from", round.offers],
    ["takes", round.choices],
    ["is displaced from", round.displacements],
    ["crosses off", round.crossedOff],
  ];
  const stories = new Map<string, Map<string, string[]>>();
  for (const [verb, pairings] of steps) {
    for (const { applicant, program } of pairings) {
      const story = stories.get(applicant) ?? new Map<string, string[]>();
      const programs = story.get(verb) ?? [];
      programs.push(program);
      stories.set(applicant, story.set(verb, programs));
    }
  }
  yield `Round ${round.round}\n`;
  for (const [applicant, story] of stories) {
    const clauses = [...story].map(([verb, programs]) => {
      const words = programs.length === 1 ? verb.replace("offers", "an offer") : verb;
      return `${words} ${programs.join(", ")}`;
    });
    yield `  ${printable(`${applicant} ${clauses.join("; ")}`)}\n`;
  }
  yield "\n";
}
