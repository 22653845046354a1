import { drawCouples } from "./draw-couples";
import { drawRules, type RuleOptions } from "./draw-rules";
import { createRandom, type Random } from "../lottery/random";
import { type IndexedMarket, type Lists, NO_RULES } from "../indexed-market";
import { MarketError } from "../market-error";
import { bucketStarts } from "../mutual-ranks";
import { formatCount } from "../counts";

export interface GenerateOptions extends RuleOptions {
  readonly seed: string;
  readonly applicants: number;
  /** One for every ten applicants unless given. */
  readonly programs?: number;
  /** As many as applicants unless given. */
  readonly seats?: number;
  /** Programs on each applicant's list: 12 unless given, or all if there are fewer. */
  readonly listLength?: number;
  /** The chance that a rank ties with the one above it. */
  readonly applicantTies?: number;
  readonly programTies?: number;
  /** Splits each list into this many tiers of equal size, in place of ties by chance. */
  readonly applicantTiers?: number;
  readonly programTiers?: number;
  /** How many times likelier the most popular program is chosen than the least: 5 unless given. */
  readonly popularity?: number;
  /** The weight, from 0 to 1, of a shared exam score in programs' rankings. */
  readonly exam?: number;
  /** How many couples there are among the applicants. */
  readonly couples?: number;
}

type Order = Omit<Lists, "tier">;

const MOST_MEMBERS = 2_000_000;
const MOST_RANKS = 25_000_000;
const MOST_JOINT_RANKS = 2_000_000;

/** A random market in which each program ranks exactly those who rank it. Ids are 1, 2, 3, … */
export function generateMarket(options: GenerateOptions): IndexedMarket {
  const { applicants, programs = Math.ceil(applicants / 10), seats = applicants } = options;
  const listLength = Math.min(options.listLength ?? 12, programs);
  if (
    Math.max(applicants, programs) > MOST_MEMBERS ||
    Math.max(applicants * listLength, seats) > MOST_RANKS
  ) {
    throw new MarketError(
      `A generated market is limited to ${formatCount(MOST_MEMBERS)} applicants or programs, and ${formatCount(MOST_RANKS)} seats or ranks a side.`,
    );
  }
  const { couples = 0 } = options;
  if (2 * couples > applicants || couples * (listLength + 1) ** 2 > MOST_JOINT_RANKS) {
    throw new MarketError(
      `Couples are limited to half the number of applicants, and to ${formatCount(MOST_JOINT_RANKS)} ranked pairs in all.`,
    );
  }
  const random = createRandom(options.seed);
  const choices = drawChoices(applicants, programs, listLength, options.popularity ?? 5, random);
  const rankings = rankApplicants(choices, programs, options.exam ?? 0, random);
  const capacity = drawCapacities(programs, seats, random);
  const side = (order: Order, ties = 0, tiers?: number): IndexedMarket["applicants"] => ({
    ids: Array.from({ length: order.start.length - 1 }, (_, index) => String(index + 1)),
    names: [],
    locations: [],
    ...order,
    tier: drawTiers(order, ties, tiers, random),
  });
  const ownLists = side(choices, options.applicantTies, options.applicantTiers);
  const plain = {
    ...NO_RULES,
    applicants: ownLists,
    programs: side(rankings, options.programTies, options.programTiers),
    capacity,
    couples: drawCouples(ownLists, couples, random),
  };
  return drawRules(plain, options, random, (order) =>
    drawTiers(order, options.programTies ?? 0, options.programTiers, random),
  );
}

/** Draws without replacement. Popularity rises geometrically with the program's number. */
function drawChoices(
  applicants: number,
  programs: number,
  length: number,
  popularity: number,
  random: Random,
): Order {
  const start = Int32Array.from({ length: applicants + 1 }, (_, applicant) => applicant * length);
  const choice = new Int32Array(applicants * length);
  const growth = Math.log(popularity);
  const chosenBy = new Int32Array(programs).fill(-1);
  const arrival = new Float64Array(programs);

  for (let applicant = 0; applicant < applicants; applicant++) {
    if (length > programs / 4) {
      // Drawing again after each repeat would be slow here. A race of exponential clocks is equivalent.
      for (let program = 0; program < programs; program++) {
        arrival[program] = -Math.log(1 - random()) / Math.exp((growth * program) / programs);
      }
      const order = chosenBy.map((_, program) => program).sort((a, b) => arrival[a] - arrival[b]);
      choice.set(order.subarray(0, length), start[applicant]);
      continue;
    }
    for (let entry = start[applicant]; entry < start[applicant + 1];) {
      const share = growth > 0 ? Math.log1p(random() * (popularity - 1)) / growth : random();
      const program = Math.min(programs - 1, Math.floor(share * programs));
      if (chosenBy[program] !== applicant) choice[entry++] = program;
      chosenBy[program] = applicant;
    }
  }
  return { start, choice };
}

function rankApplicants(choices: Order, programs: number, exam: number, random: Random): Order {
  const applicants = choices.start.length - 1;
  const start = bucketStarts(choices.choice, programs);
  const next = start.slice();
  // Score and applicant share one exact double, so that the built-in numeric sort can be used.
  const keys = new Float64Array(choices.choice.length);
  for (let applicant = 0; applicant < applicants; applicant++) {
    const examScore = random();
    for (let entry = choices.start[applicant]; entry < choices.start[applicant + 1]; entry++) {
      const score = Math.floor((exam * examScore + (1 - exam) * random()) * 2 ** 31);
      keys[next[choices.choice[entry]]++] = score * applicants + applicant;
    }
  }
  for (let program = 0; program < programs; program++) {
    keys.subarray(start[program], start[program + 1]).sort();
  }
  return { start, choice: new Int32Array(keys.map((key) => key % applicants)) };
}

/** A seat for each program while they last, then the rest at random. */
function drawCapacities(programs: number, seats: number, random: Random): Float64Array {
  const capacity = new Float64Array(programs).fill(1, 0, seats);
  for (let seat = programs; seat < seats; seat++) capacity[Math.floor(random() * programs)]++;
  return capacity;
}

function drawTiers(
  { start, choice }: Order,
  ties: number,
  tiers: number | undefined,
  random: Random,
): Int32Array {
  const tier = new Int32Array(choice.length);
  for (let ranker = 0; ranker + 1 < start.length; ranker++) {
    const from = start[ranker];
    const length = start[ranker + 1] - from;
    for (let position = 1; position < length; position++) {
      tier[from + position] = tiers
        ? Math.floor((position * Math.min(tiers, length)) / length)
        : tier[from + position - 1] + (random() < ties ? 0 : 1);
    }
  }
  return tier;
}
