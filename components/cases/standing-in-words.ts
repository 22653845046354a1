import { countOf, formatNumber } from "@/components/ui/format";
import type { ProgramReason } from "@/lib/outcome/explanations/explain-case";
import type { SeatKind } from "@/lib/outcome/explanations/explain-fill";
import type { Comparison, ListStanding } from "@/lib/outcome/explanations/read-standings";

export function positionInWords({ position, tiedWith, score }: ListStanding): string {
  const tie = tiedWith > 0 ? `, tied with ${countOf(tiedWith, "other")}` : "";
  return `position ${formatNumber(position)}${score === null ? "" : ` with a score of ${score}`}${tie}`;
}

export function decidedInWords({ decidedBy }: Comparison): string {
  return decidedBy ? ` What set them apart: “${decidedBy}”.` : "";
}

export function drawInWords(last: number | undefined, own: number | undefined): string {
  if (last === undefined || own === undefined) return "";
  return ` The last seat went to lottery position ${formatNumber(last)}, and theirs is ${formatNumber(own)}.`;
}

/** Their place on the program's list, beside that of the last admitted where it refused them. */
export function standingInWords(program: ProgramReason): string | null {
  const { own, last, listed, relation, why, kinds, rivalsByTier } = program;
  if (!own) return relation === "better" ? null : "They are not on its list.";
  if (rivalsByTier) return null;
  if (own.tiedWith > 0 && own.tiedWith + 1 === listed && own.score === null) {
    return `All ${formatNumber(listed)} on its list are tied.`;
  }
  const theirs = `On its list of ${formatNumber(listed)}: ${positionInWords(own)}.`;
  if (!last || relation !== "better" || kinds.length > 0) return theirs;
  const where = why?.kind === "group-full" ? " under that limit" : "";
  return `${theirs} Last admitted${where}: ${positionInWords(last)}.`;
}

function kindInWords(kind: SeatKind, lottery: number | undefined): string {
  const { reservedFor, seats, held, opened, couldHave, last, lastLottery } = kind;
  const which =
    reservedFor === null
      ? countOf(seats, "open seat")
      : `${countOf(seats, "seat")} reserved for “${reservedFor}” (they ${couldHave ? "qualify" : "do not qualify"})`;
  const taken = held < seats ? `${formatNumber(held)} taken` : "full";
  const stop = last ? `${taken}, down to ${positionInWords(last)}` : "none taken";
  const rest = opened > 0 ? ` ${formatNumber(opened)} went unclaimed, and became open.` : "";
  return `${which}: ${stop}.${rest}${drawInWords(lastLottery, lottery)}`;
}

/** A line for each kind of seat, at a program with reserves for which they competed. */
export function seatKindsInWords({ kinds, own, relation, why, lottery }: ProgramReason): string[] {
  const hasRun = why?.kind !== "closed" && why?.kind !== "withdrawn";
  const competed = own && hasRun && (relation === "better" || relation === "placed");
  return competed ? kinds.map((kind) => kindInWords(kind, lottery)) : [];
}
