import { countOf, formatCount } from "./counts";
import { countMembers, countSeats, type IndexedMarket, type IndexedSide } from "./indexed-market";
import { quote } from "./market-error";
import { countMutual, findTiersGiven } from "./mutual-ranks";
import { countUsableSeats, describeShortfall } from "./usable-seats";

const EXAMPLES = 3;

/** What is allowed but may be a slip, one sentence for each kind. */
export function findWarnings(
  market: IndexedMarket,
  mutualPairs: number = countMutual(findTiersGiven(market)),
): string[] {
  const { applicants, programs, capacity } = market;
  const coupled = new Set(market.couples.flatMap((couple) => couple.members));
  const isEmpty = (side: IndexedSide, index: number): boolean =>
    side.start[index] === side.start[index + 1];
  const receivers = new Set(market.revertsTo.values());
  // Programs also rank members of couples, who answer through their joint list.
  const unreturnedByApplicants = coupled.size > 0 ? 0 : programs.choice.length - mutualPairs;
  return [
    unreturned(applicants.choice.length - mutualPairs, "applicants", "program"),
    unreturned(unreturnedByApplicants, "programs", "applicant"),
    some(
      applicants,
      "applicant",
      "an empty list",
      (a) => isEmpty(applicants, a) && !coupled.has(a),
    ),
    some(programs, "program", "an empty list", (program) => isEmpty(programs, program)),
    some(programs, "program", "no seats", (at) => capacity[at] === 0 && !receivers.has(at)),
    unclaimedTraits(market),
    seatsAgainstApplicants(market),
  ].filter((warning) => warning !== false);
}

function seatsAgainstApplicants(market: IndexedMarket): string | false {
  const [seats, applicants] = [countSeats(market), countMembers(market.applicants)];
  const usableSeats = countUsableSeats(market.capacity.entries(), market.groups);
  if (usableSeats <= applicants) return describeShortfall({ seats, usableSeats }, applicants);
  const subject = usableSeats < seats ? "Within shared limits, seats" : "Seats";
  return `${subject} outnumber applicants by ${formatCount(usableSeats - applicants)}.`;
}

function unclaimedTraits({ reserves, traits }: IndexedMarket): string | false {
  const unclaimed = new Set<string>();
  for (const { seats } of reserves.values()) for (const trait of seats.keys()) unclaimed.add(trait);
  for (let applicant = 0; unclaimed.size > 0 && applicant < traits.length; applicant++) {
    traits[applicant]?.forEach((trait) => unclaimed.delete(trait));
  }
  return (
    unclaimed.size > 0 &&
    `Seats are reserved for ${countOf(unclaimed.size, "trait")} that nobody has: ${firstFew([...unclaimed].sort())}.`
  );
}

function firstFew(names: readonly string[]): string {
  const more = names.length > EXAMPLES ? " and more" : "";
  return names.slice(0, EXAMPLES).map(quote).join(", ") + more;
}

function unreturned(count: number, rankers: string, ranked: string): string | false {
  const verb = count === 1 ? "is" : "are";
  return (
    count > 0 &&
    `${countOf(count, "rank")} by ${rankers} ${verb} not returned by the ${ranked}, and cannot match.`
  );
}

function some(
  side: IndexedSide,
  noun: string,
  trait: string,
  test: (index: number) => boolean,
): string | false {
  const ids: string[] = [];
  for (let index = 0, count = countMembers(side); index < count; index++) {
    if (test(index)) ids.push(side.ids[index]);
  }
  if (ids.length === 0) return false;
  return `${countOf(ids.length, noun)} ${ids.length === 1 ? "has" : "have"} ${trait}: ${firstFew(ids)}.`;
}
