// The admission rules by brute force, sharing no code with the engine or its checker.
import { createHash } from "node:crypto";
import type { Market } from "@/lib/matching/market";
import { type Places, tierIn } from "./enumerate";

export const sha = (...lines: string[]) =>
  createHash("sha256").update(lines.join("\n")).digest("hex");
const compare = (a, b) => Number(a > b) - Number(a < b);

/** The most of these people who can sit on these seats. */
function largestSeating([one, ...rest], seats: string[]): number {
  if (!one) return 0;
  const usable = [...new Set(seats)].filter((trait) => one.traits?.includes(trait));
  return Math.max(
    largestSeating(rest, seats),
    ...usable.map((trait) => 1 + largestSeating(rest, seats.toSpliced(seats.indexOf(trait), 1))),
  );
}

/** Whom a program with reserves keeps of `order`, and who of those have reserved seats. */
export function chooseReserved({ capacity, reserves }, order) {
  const seats = Object.entries(reserves.seats).flatMap(([trait, count]) =>
    Array(count).fill(trait),
  );
  const open = capacity - seats.length;
  const first = reserves.order === "open-first" ? order.slice(0, open) : [];
  const reserved = [];
  for (const one of order.slice(first.length)) {
    if (largestSeating([...reserved, one], seats) > reserved.length) reserved.push(one);
  }
  const room =
    open - first.length + (reserves.unfilled === "empty" ? 0 : seats.length - reserved.length);
  const last = order.slice(first.length).filter((one) => !reserved.includes(one));
  return { kept: [...first, ...reserved, ...last.slice(0, room)], reserved };
}

/** Innermost first. */
export const groupsWith = ({ groups = [] }: Market, { id }) =>
  groups.filter(({ programs }) => programs.includes(id)).reverse();

export interface Draw {
  seed: string;
  lotteryPerProgram?: boolean;
  /** The wave in which someone came to their place. */
  arrival?: (id: string) => number;
}

export function definitionsFor(
  market: Market,
  { seed, lotteryPerProgram, arrival = () => 0 }: Draw,
) {
  const { applicants, programs, groups = [] } = market;
  const numbers = new Map();
  const numberAt = (program, { id }) => {
    const owner = groupsWith(market, program).at(-1) ?? program;
    const lines = ["applicant", id, ...(lotteryPerProgram ? [owner.id] : [])];
    if (!numbers.has(lines.join())) numbers.set(lines.join(), sha(seed, ...lines));
    return numbers.get(lines.join());
  };
  const tierAt = (program, { id }) => {
    const { ranking } = groupsWith(market, program).at(-1) ?? program;
    return ranking ? tierIn(ranking, id) : 0;
  };
  const inOrder = (program, people) =>
    people.toSorted(
      (a, b) =>
        tierAt(program, a) - tierAt(program, b) ||
        arrival(a.id) - arrival(b.id) ||
        compare(numberAt(program, a), numberAt(program, b)),
    );
  const isMutual = (one, program) =>
    tierIn(one.ranking, program.id) + tierIn(program.ranking, one.id) < Infinity;

  function judge(places: Places, closedBefore?: readonly string[]) {
    const at = (ids) => applicants.filter((_, a) => ids.includes(places[a]));
    const closed =
      closedBefore ?? programs.filter((p) => p.minimum && !places.includes(p.id)).map((p) => p.id);
    const waitingFor = (program) =>
      applicants.filter(
        (one, a) =>
          isMutual(one, program) &&
          tierIn(one.ranking, program.id) < tierIn(one.ranking, places[a]),
      );

    function isValid(program) {
      const holders = at([program.id]);
      if (closed.includes(program.id)) return holders.length === 0;
      if (holders.some((one) => !isMutual(one, program))) return false;
      if (!closedBefore && holders.length < program.minimum) return false;
      if (program.reserves)
        return chooseReserved(program, inOrder(program, holders)).kept.length === holders.length;
      if (program.lastTie !== "admit") return holders.length <= program.capacity;
      const ahead = (one) =>
        holders.filter((other) => tierAt(program, other) < tierAt(program, one));
      return holders.every((one) => ahead(one).length < program.capacity);
    }

    function blocks(one, program) {
      const holders = at([program.id]);
      const behind = (other) => tierAt(program, other) - tierAt(program, one);
      if (program.reserves) {
        const order = inOrder(program, holders);
        const all = [
          ...order.filter((h) => behind(h) <= 0),
          one,
          ...order.filter((h) => behind(h) > 0),
        ];
        return chooseReserved(program, all).kept.includes(one);
      }
      if (program.lastTie === "admit" || program.lastTie === "reject") {
        if (holders.some((other) => behind(other) >= 0)) return true;
        if (program.lastTie === "admit") return holders.length < program.capacity;
        const rivals = waitingFor(program).filter((other) => behind(other) <= 0);
        return (
          rivals.every((other) => behind(other) === 0) &&
          holders.length + rivals.length <= program.capacity
        );
      }
      const others = ({ programs: ids }) => at(ids).filter((other) => other !== one);
      const limits = [{ ...program, programs: [program.id] }, ...groupsWith(market, program)];
      const full = limits.find((limit) => others(limit).length >= limit.capacity);
      return !full || others(full).some((other) => behind(other) > 0);
    }

    const valid =
      programs.every(isValid) && groups.every((g) => at(g.programs).length <= g.capacity);
    const blocking = programs
      .filter(({ id }) => valid && !closed.includes(id))
      .flatMap((p) =>
        waitingFor(p)
          .filter((one) => blocks(one, p))
          .map(({ id }) => `${id} ${p.id}`),
      );
    return { valid, blocking, stable: valid && blocking.length === 0, closed, waitingFor };
  }

  /** Every way to give each applicant a mutually ranked program or none, whatever the limits. */
  const allPlaces = (): Places[] =>
    applicants.reduce(
      (heads, one) => {
        const options = [null, ...programs.filter((p) => isMutual(one, p)).map(({ id }) => id)];
        return heads.flatMap((head) => options.map((option) => [...head, option]));
      },
      [[]],
    );

  /** The same market with the programs' ties broken, except where a last-tie rule keeps them. */
  function withLotteryOrder(): Market {
    const strict = (program, ranking) =>
      inOrder(
        program,
        applicants.filter(({ id }) => !ranking || ranking.flat().includes(id)),
      ).map(({ id }) => [id]);
    return {
      applicants,
      programs: programs.map((p) => (p.lastTie ? p : { ...p, ranking: strict(p, p.ranking) })),
      groups: groups.map((g) => ({ ...g, ranking: strict({ id: g.programs[0] }, g.ranking) })),
    };
  }
  return { judge, allPlaces, inOrder, withLotteryOrder };
}
