import { NONE } from "../indexed-market";
import { atLeast, Circuit, type Count } from "../sat/circuit";
import { FALSE, type Literal, not, TRUE } from "../sat/clause-solver";
import { type Choices, isShared, pairsIn } from "./choices";

const MOST_APPLICANTS_COUNTED = 200;

/** Whether no seat at all is left, and whether one at most is. */
type Room = readonly [isNone: Literal, isOneAtMost: Literal];

/** One tier of a program's list. */
interface Level {
  /** Seats that are free, or held from a worse tier. */
  readonly room: Room;
  /** The same, with this tier's holders. */
  readonly roomWithTier: Room;
  hasHoldersBelow: Literal;
}

/**
 * Clauses whose solutions are the stable matchings. They say what the integer program says: for
 * each choice, its party does at least as well, or a program refuses.
 */
export class StabilityClauses extends Circuit {
  /** By choice, for the open ones. */
  readonly isTaken: Literal[] = [];
  /** By choice, whether its party takes that tier or a better one, and whether a better one. */
  readonly doesAsWell: Literal[] = [];
  readonly doesBetter: Literal[] = [];
  /** By party, whether it takes any choice, which for a couple may be that neither is placed. */
  readonly hasChosen: Literal[];
  /** By pair, for those that some open choice uses. */
  private readonly isHeld: Literal[] = [];
  private readonly levels: Level[] = [];
  private readonly refusals: Literal[] = [];
  /** By program, how many hold a seat, and how many seats it has with those that it is passed. */
  private readonly holders: Count[] = [];
  private readonly seats: Count[] = [];

  constructor(
    private readonly choices: Choices,
    open: readonly number[][],
  ) {
    super();
    this.hasChosen = open.map((list) => this.addParty(list));
    const users = new Map<number, Literal[]>();
    for (const choice of open.flat()) {
      for (const pair of pairsIn(choices, choice)) {
        if (!users.has(pair)) users.set(pair, []);
        users.get(pair)?.push(this.isTaken[choice]);
      }
    }
    for (const [pair, taken] of users) this.isHeld[pair] = this.anyOf(taken);

    const { flow } = choices;
    flow.own.forEach((own, program) => (this.seats[program] = Array(own).fill(TRUE)));
    for (const donor of flow.donors) {
      this.addProgram(donor);
      this.passSeats(donor, flow.receiver[donor]);
    }
    flow.receiver.forEach((receiver, program) => receiver === NONE && this.addProgram(program));
    for (const choice of open.flat()) {
      this.solver.require([this.doesAsWell[choice], ...this.refusalsOf(choice)]);
    }
    if (open.length <= MOST_APPLICANTS_COUNTED) this.countTwice(open);
  }

  /**
   * As many are placed as hold a seat. That is implied, but clause learning would not find out in
   * any reasonable time that couples alone cannot fill an odd number of seats.
   */
  private countTwice(open: readonly number[][]): void {
    const sum = (counts: Count[]): Count =>
      counts.reduce((total, count) => this.add(total, count, open.length), []);
    const members = open.map((list, party) =>
      [1, 2].map((least) => {
        const placing = list.filter((choice) => pairsIn(this.choices, choice).length >= least);
        if (placing.length === list.length) return this.hasChosen[party];
        return this.anyOf(placing.map((choice) => this.isTaken[choice]));
      }),
    );
    const [placed, held] = [sum(members), sum(this.holders)];
    for (let least = 1; least <= open.length; least++) {
      this.solver.require([not(atLeast(placed, least)), atLeast(held, least)]);
      this.solver.require([atLeast(placed, least), not(atLeast(held, least))]);
    }
  }

  /** The party takes one choice at most. Gives whether it takes any. */
  private addParty(list: readonly number[]): Literal {
    const { tier } = this.choices;
    let hasTaken = FALSE;
    for (let from = 0, to = 1; from < list.length; from = to++) {
      while (to < list.length && tier[list[to]] === tier[list[from]]) to++;
      const tied = list.slice(from, to);
      for (const choice of tied) this.doesBetter[choice] = hasTaken;
      for (const choice of tied) {
        this.isTaken[choice] = this.solver.addVariable();
        this.solver.require([not(hasTaken), not(this.isTaken[choice])]);
        hasTaken = this.any(hasTaken, this.isTaken[choice]);
      }
      for (const choice of tied) this.doesAsWell[choice] = hasTaken;
    }
    return hasTaken;
  }

  private addProgram(program: number): void {
    const { graph } = this.choices;
    const seats = this.seats[program];
    const tiers = new Map<number, number[]>();
    for (let slot = graph.slotStart[program]; slot < graph.slotStart[program + 1]; slot++) {
      const pair = graph.slotPair[slot];
      if (this.isHeld[pair] === undefined) continue;
      if (!tiers.has(graph.programTier[pair])) tiers.set(graph.programTier[pair], []);
      tiers.get(graph.programTier[pair])?.push(pair);
    }

    let holders: Count = [];
    const roomNow = (): Room => [this.leaves(holders, seats, 0), this.leaves(holders, seats, 1)];
    let room = roomNow();
    for (const pairs of tiers.values()) {
      for (const pair of pairs) {
        holders = this.add(holders, [this.isHeld[pair]], seats.length + 1);
        holders.forEach((isHeld, at) => this.solver.require([not(isHeld), atLeast(seats, at + 1)]));
      }
      const level = { roomWithTier: room, room: (room = roomNow()), hasHoldersBelow: FALSE };
      for (const pair of pairs) this.levels[pair] = level;
    }
    this.holders[program] = holders;

    if (this.choices.flow.donors.length === 0) return;
    let hasHolders = FALSE;
    for (const pairs of [...tiers.values()].reverse()) {
      this.levels[pairs[0]].hasHoldersBelow = hasHolders;
      hasHolders = this.anyOf([hasHolders, ...pairs.map((pair) => this.isHeld[pair])]);
    }
  }

  private passSeats(donor: number, receiver: number): void {
    const seats = this.seats[donor];
    const free = seats.map((_, most) => not(this.leaves(this.holders[donor], seats, most)));
    this.seats[receiver] = this.add(free, this.seats[receiver], Infinity);
  }

  /** Whether these holders leave `most` of the seats or fewer. */
  private leaves(holders: Count, seats: Count, most: number): Literal {
    const sure = seats.lastIndexOf(TRUE) + 1;
    const passed = seats
      .slice(sure)
      .map((exists, at) => this.any(not(exists), atLeast(holders, sure + at + 1 - most)));
    return this.all(atLeast(holders, sure - most), ...passed);
  }

  /** The ways in which the choice's programs would not take the party. */
  private refusalsOf(choice: number): Literal[] {
    const { graph, flow } = this.choices;
    const pairs = pairsIn(this.choices, choice);
    if (isShared(this.choices, choice)) return this.refusalsOfBoth(pairs);
    const refusals = pairs.map((pair) => this.refusalOf(pair));
    if (pairs.length < 2) return refusals;
    const [one, other] = pairs.map((pair) => graph.pairProgram[pair]);
    if (flow.reaches(one, other)) refusals.push(this.needSameSeat(pairs[0], pairs[1]));
    if (flow.reaches(other, one)) refusals.push(this.needSameSeat(pairs[1], pairs[0]));
    return refusals;
  }

  /** The program is full, and the member is not there already. */
  private refusalOf(pair: number): Literal {
    return (this.refusals[pair] ??= this.all(this.levels[pair].room[0], not(this.isHeld[pair])));
  }

  private refusalsOfBoth(pairs: readonly number[]): Literal[] {
    const { programTier } = this.choices.graph;
    const [better, worse] = pairs.toSorted((a, b) => programTier[a] - programTier[b]);
    const { room, roomWithTier } = this.levels[worse];
    const lacksRoom = this.isOneAtMost(room, better, worse);
    if (programTier[better] === programTier[worse]) return [lacksRoom];
    // If the worse of the two is there already, holders of their tier do not stand in the way.
    return [this.all(lacksRoom, not(this.isHeld[worse])), this.isOneAtMost(roomWithTier, better)];
  }

  /** One member could only have a seat that was passed on, and the other cannot spare it. */
  private needSameSeat(pair: number, partner: number): Literal {
    const cannotSpare = this.isOneAtMost(this.levels[partner].room, partner);
    return this.all(cannotSpare, not(this.levels[pair].hasHoldersBelow), not(this.isHeld[pair]));
  }

  /** Whether the room and the seats that these pairs hold add up to one or less. */
  private isOneAtMost([isNone, isOneAtMost]: Room, pair: number, other = NONE): Literal {
    const held = [this.isHeld[pair], this.isHeld[other] ?? FALSE];
    return this.all(isOneAtMost, this.any(isNone, not(this.anyOf(held))), not(this.all(...held)));
  }
}
