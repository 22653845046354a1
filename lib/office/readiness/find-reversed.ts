import { median } from "./median";

type Ranking = readonly (readonly string[])[];

/** Fewer candidates in common with others say nothing about a list. */
const FEWEST_SHARED = 5;
/** How much likelier "reversed" must be than "as meant". Reversals are rare, so a good deal. */
const ODDS = 200;
/** Lists never agree equally well, however few there are to show it. */
const LEAST_VARIANCE = 0.03;
/** Turns a median absolute deviation into a normal distribution's standard deviation. */
const MAD_TO_DEVIATION = 1.4826;

/** Each candidate's standing on a list, from -0.5 to 0.5. A tier shares its middle. */
function visitStandings(ranking: Ranking, visit: (code: string, standing: number) => void): void {
  if (ranking.length < 2) return;
  const length = ranking.reduce((count, tier) => count + tier.length, 0);
  let above = 0;
  for (const tier of ranking) {
    for (const code of tier) visit(code, 0.5 - (above + tier.length / 2) / length);
    above += tier.length;
  }
}

interface Agreement {
  index: number;
  /** Fisher's transform of the correlation between a list and the mean of all the others. */
  z: number;
  /** The variance that `z` has by chance, at this length of list. */
  noise: number;
}

function measureAgreement(rankings: readonly Ranking[]): Agreement[] {
  const totals = new Map<string, { sum: number; lists: number }>();
  for (const ranking of rankings) {
    visitStandings(ranking, (code, standing) => {
      const total = totals.get(code) ?? { sum: 0, lists: 0 };
      if (total.lists === 0) totals.set(code, total);
      total.sum += standing;
      total.lists += 1;
    });
  }
  return rankings.flatMap((ranking, index) => {
    let [n, x, y, xx, yy, xy] = [0, 0, 0, 0, 0, 0];
    visitStandings(ranking, (code, own) => {
      const total = totals.get(code);
      if (!total || total.lists < 2) return;
      const others = (total.sum - own) / (total.lists - 1);
      n += 1;
      x += own;
      y += others;
      xx += own * own;
      yy += others * others;
      xy += own * others;
    });
    const spread = (n * xx - x * x) * (n * yy - y * y);
    if (n < FEWEST_SHARED || spread < 1e-12) return [];
    const correlation = Math.max(-0.99, Math.min(0.99, (n * xy - x * y) / Math.sqrt(spread)));
    return { index, z: Math.atanh(correlation), noise: 1 / (n - 3) };
  });
}

/**
 * Which of one side's lists look upside down. A list as meant agrees with the others about as well
 * as they do among themselves, and a reversed one disagrees by as much; this weighs the two. Where
 * rankers share no taste, nothing is flagged.
 */
export function findReversed(rankings: readonly Ranking[]): Set<number> {
  const lists = measureAgreement(rankings);
  const usual = median(lists.map(({ z }) => z));
  const deviation = MAD_TO_DEVIATION * median(lists.map(({ z }) => Math.abs(z - usual)));
  const variance = deviation ** 2 - median(lists.map(({ noise }) => noise));
  const logOdds = ({ z, noise }: Agreement): number =>
    (-2 * usual * z) / (noise + Math.max(LEAST_VARIANCE, variance));
  const reversed = lists.filter((list) => usual > 0 && logOdds(list) > Math.log(ODDS));
  return new Set(reversed.map(({ index }) => index));
}
