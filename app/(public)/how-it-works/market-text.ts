import type { Market, Ranking } from "@/lib/matching/market";

/** A participant as typed: a ranking such as "G3 > G1 = G5", and seats for a program. */
export interface Line {
  id: string;
  ranking: string;
  seats?: number;
}

export type EditedSide = "applicants" | "programs";
export type MarketText = Record<EditedSide, Line[]>;

export const OTHER_SIDE = { applicants: "programs", programs: "applicants" } as const;

function rankingText(ranking: Ranking): string {
  return ranking.map((tier) => tier.join(" = ")).join(" > ");
}

function splitRanking(text: string): string[][] {
  const tiers = text.split(/[>,]/).map((tier) => tier.split(/[=\s]+/).filter(Boolean));
  return tiers.filter((tier) => tier.length > 0);
}

export function writeMarket({ applicants, programs }: Market): MarketText {
  return {
    applicants: applicants.map(({ id, ranking }) => ({ id, ranking: rankingText(ranking) })),
    programs: programs.map(({ id, ranking, capacity }) => ({
      id,
      ranking: rankingText(ranking),
      seats: capacity,
    })),
  };
}

/** Names are taken in either case, since phones capitalise as they please. */
function readRanking({ ranking }: Line, choices: Line[]): string[][] {
  const ids = new Map(choices.map(({ id }) => [id.toLowerCase(), id]));
  return splitRanking(ranking).map((tier) =>
    tier.map((name) => ids.get(name.toLowerCase()) ?? name),
  );
}

export function mistakeIn(line: Line, choices: Line[]): string | undefined {
  const names = readRanking(line, choices).flat();
  const unknown = names.find((name) => !choices.some(({ id }) => id === name));
  if (unknown)
    return `There is no “${unknown}”. Choose from ${choices.map(({ id }) => id).join(", ")}.`;
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  return repeated && `${repeated} is on this list twice.`;
}

/** Null while any list has a mistake. */
export function readMarket({ applicants, programs }: MarketText): Market | null {
  if (applicants.some((line) => mistakeIn(line, programs))) return null;
  if (programs.some((line) => mistakeIn(line, applicants))) return null;
  return {
    applicants: applicants.map((line) => ({ id: line.id, ranking: readRanking(line, programs) })),
    programs: programs.map((line) => ({
      id: line.id,
      capacity: line.seats ?? 1,
      ranking: readRanking(line, applicants),
    })),
  };
}

/** The newcomer ties everyone, and comes last on every list of the other side. */
export function addLine(text: MarketText, side: EditedSide): MarketText {
  const others = text[OTHER_SIDE[side]];
  const id = `${text[side][0].id[0]}${text[side].length + 1}`;
  const ranking = rankingText([others.map((other) => other.id)]);
  return {
    ...text,
    [side]: [...text[side], { id, ranking, seats: side === "programs" ? 1 : undefined }],
    [OTHER_SIDE[side]]: others.map((other) => ({
      ...other,
      ranking: rankingText([...splitRanking(other.ranking), [id]]),
    })),
  };
}

export function removeLastLine(text: MarketText, side: EditedSide): MarketText {
  const gone = text[side].at(-1)!.id;
  const others = text[OTHER_SIDE[side]].map((other) => {
    const tiers = readRanking(other, text[side]).map((tier) => tier.filter((id) => id !== gone));
    return { ...other, ranking: rankingText(tiers.filter((tier) => tier.length > 0)) };
  });
  return { ...text, [side]: text[side].slice(0, -1), [OTHER_SIDE[side]]: others };
}
