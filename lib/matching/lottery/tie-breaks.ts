import type { IndexedMarket } from "../indexed-market";
import { type Draw, draw, lotteryHasher, pairDraw } from "./lottery";
import type { Location } from "../market";
import type { CriterionName } from "../mechanisms";

export interface TieRules {
  readonly seed: string;
  readonly criterion?: CriterionName;
  readonly lotteryPerProgram?: boolean;
}

/** Everything that the seed decides, in the market's numbering. */
export interface TieBreaks {
  readonly applicants: Pick<Draw, "order">;
  readonly programs: Pick<Draw, "order">;
  /** Within one of the applicant's tiers, lower is taken first. */
  choiceKey(applicant: number, program: number, tierGiven: number): number;
  /** Present with one draw per program: the order of `tied` at that program, as positions in it. */
  drawAt?(program: number, tied: Int32Array): Int32Array;
  /** Likewise for an outermost group, which has one draw for all its programs. */
  drawAtGroup?(group: number, tied: Int32Array): Int32Array;
}

const EARTH_RADIUS_METRES = 6_371_000;
/** Beyond any distance on Earth in units of 100 m, and small enough to keep the key exact. */
const UNKNOWN_DISTANCE = 2 ** 20;

export function drawTieBreaks(market: IndexedMarket, rules: TieRules): TieBreaks {
  const applicantHasher = lotteryHasher(rules.seed, "applicant");
  const applicants = draw(applicantHasher, market.applicants.ids);
  const programs = draw(lotteryHasher(rules.seed, "program"), market.programs.ids);

  function criterionKey(applicant: number, program: number, tierGiven: number): number {
    if (rules.criterion === "rated-highest") return tierGiven;
    if (rules.criterion !== "distance") return 0;
    const home = market.applicants.locations[applicant];
    const site = market.programs.locations[program];
    // Rounded, so that the last digit of a sine, which differs between platforms, decides nothing.
    return home && site ? Math.round(metresBetween(home, site) / 100) : UNKNOWN_DISTANCE;
  }

  function drawFor(owner: string, tied: Int32Array): Int32Array {
    const lines = Array.from(tied, (applicant) => `${market.applicants.ids[applicant]}\n${owner}`);
    return draw(applicantHasher, lines).order;
  }

  return {
    applicants,
    programs,
    choiceKey: (applicant, program, tierGiven) =>
      criterionKey(applicant, program, tierGiven) * 2 ** 32 +
      pairDraw(applicants.bits[applicant], programs.bits[program]),
    ...(rules.lotteryPerProgram && {
      drawAt: (program, tied) => drawFor(market.programs.ids[program], tied),
      drawAtGroup: (group, tied) => drawFor(market.groups[group].id, tied),
    }),
  };
}

/** The order of tied applicants at a program outside groups, whether or not it has its own draw. */
export function drawOrderOf({ applicants, drawAt }: TieBreaks): NonNullable<TieBreaks["drawAt"]> {
  if (drawAt) return drawAt;
  const places = new Int32Array(applicants.order.length);
  applicants.order.forEach((applicant, place) => (places[applicant] = place));
  return (_, tied) => tied.map((_, at) => at).sort((a, b) => places[tied[a]] - places[tied[b]]);
}

/** The haversine formula. */
function metresBetween(from: Location, to: Location): number {
  const radians = Math.PI / 180;
  const north = Math.sin(((to.latitude - from.latitude) * radians) / 2);
  const east = Math.sin(((to.longitude - from.longitude) * radians) / 2);
  const shrink = Math.cos(from.latitude * radians) * Math.cos(to.latitude * radians);
  return (
    2 * EARTH_RADIUS_METRES * Math.asin(Math.min(1, Math.sqrt(north ** 2 + shrink * east ** 2)))
  );
}
