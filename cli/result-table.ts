import { type IndexedMarket, type Side, tierOf } from "@/lib/matching/indexed-market";
import { mechanisms, stabilityWords } from "@/lib/matching/mechanisms";
import type { MatchResult, Pairing, Round } from "@/lib/matching/result";
import { countOf, formatCount } from "@/lib/matching/warnings";
import { alignColumns, printable } from "./terminal";

export function* resultTablePieces(market: IndexedMarket, result: MatchResult): Generator<string> {
  for (const round of result.rounds ?? []) yield* describeRound(round);
  if (result.assignments.length > 0) {
    const { applicants, programs } = market;
    const programIndex = new Map(programs.ids.map((id, index) => [id, index]));
    const rows = result.assignments.map(({ program: id }, applicant) => {
      const program = id === null ? undefined : programIndex.get(id);
      if (program === undefined) return [label(applicants, applicant), "(unplaced)"];
      const tier = tierOf(applicants, applicant, program) + 1;
      return [label(applicants, applicant), label(programs, program), String(tier)];
    });
    yield* alignColumns([["Applicant", "Program", "Tier"], ...rows], [2]);
    yield "\n";
  }
  yield `${describeResult(result)}\n`;
}

export function describeResult(result: MatchResult): string {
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
    result.cutShort && "The clock cut the proof short, so another run may give another result.",
    `Mechanism: ${mechanism}. Seed: ${printable(result.seed)}`,
  ]
    .filter(Boolean)
    .join("\n");
}

function label({ ids, names }: Side, index: number): string {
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
