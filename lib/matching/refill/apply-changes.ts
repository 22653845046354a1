import { checkResult } from "../check-result";
import { asIndexed } from "../index-market";
import type { IndexedMarket } from "../indexed-market";
import type { TieBreaks } from "../lottery/tie-breaks";
import type { Market } from "../market";
import { MarketError, quote } from "../market-error";
import { requireFreeSeats } from "./free-seats";
import {
  type Allocation,
  type Answer,
  answerNames,
  type Changes,
  type HandPlacement,
  NO_WAVES,
  sorted,
} from "./wave-record";
import { findWhatIsLeft } from "./what-is-left";

/**
 * Records answers, releases, added seats and places given by hand, and moves nobody else. Whatever
 * could cost someone their place in a later wave is a `MarketError`.
 */
export function applyChanges(
  given: Market | IndexedMarket,
  before: Allocation,
  changes: Changes,
  ties?: TieBreaks,
): Allocation {
  const market = asIndexed(given);
  const [fault] = checkResult(market, before.assignments, { ...before, limit: 1, ties }).faults;
  if (fault) throw new MarketError(`The result does not fit the market. ${fault.message}`);
  const { find, closed } = findWhatIsLeft(market, before);
  const { wave = NO_WAVES } = before;
  const places = new Map(before.assignments.map(({ applicant, program }) => [applicant, program]));
  const answers = byApplicant(wave.answers);
  const arrivals = byApplicant(wave.arrivals);
  const byHand = byApplicant(wave.placedByHand);
  const released = [...wave.released];

  function vacate(applicant: string): void {
    places.set(applicant, null);
    for (const record of [answers, arrivals, byHand]) record.delete(applicant);
  }

  function record({ applicant, answer, program }: Answer): void {
    const place = places.get(applicant) ?? null;
    const earlier = answers.get(applicant)?.answer ?? "wait";
    if (!answerNames.includes(answer))
      refuse(applicant, `answers ${quote(answer)}, which is none of ${answerNames.join(", ")}`);
    if (earlier === "decline" && answer === "decline") return;
    if (earlier === "decline") refuse(applicant, `has declined, and cannot ${answer} after that`);
    if (earlier === "accept" && answer === "wait")
      refuse(applicant, "has accepted, and cannot rejoin the waiting lists");
    if (program !== undefined && program !== place) {
      refuse(
        applicant,
        `answers for ${quote(program)}, but holds ${place === null ? "no place" : quote(place)}`,
      );
    }
    if (answer === "accept" && place === null) refuse(applicant, "has no place to accept");
    if (answer === "decline") vacate(applicant);
    answers.set(applicant, { applicant, answer, ...(answer === "accept" && { program: place! }) });
  }

  function release(applicant: string, program: string): void {
    if (places.get(applicant) !== program)
      refuse(applicant, `has no place at ${quote(program)} to be released from`);
    const hadLeftLists = byHand.has(applicant) || answers.get(applicant)?.answer === "accept";
    released.push({ applicant, program, ...(hadLeftLists && { hadLeftLists }) });
    vacate(applicant);
  }

  function placeByHand({ applicant, program, seat, trait }: HandPlacement): void {
    if (closed.has(find.program(program)))
      refuse(applicant, `cannot be placed at ${quote(program)}, which is closed`);
    if (seat !== "free" && seat !== "extra")
      refuse(applicant, `needs a "free" or an "extra" seat, not ${quote(seat)}`);
    vacate(applicant);
    places.set(applicant, program);
    byHand.set(applicant, { applicant, program, seat, ...(trait !== undefined && { trait }) });
  }

  const {
    answers: replies = [],
    released: releases = [],
    addedSeats = [],
    placedByHand = [],
  } = changes;
  for (const { applicant } of [...replies, ...releases, ...placedByHand]) find.applicant(applicant);
  requireOneEach(replies, ({ answer }) => answer, "has two different answers");
  requireOneEach(
    placedByHand,
    ({ program, seat, trait }) => JSON.stringify([program, seat, trait]),
    "is placed by hand twice",
  );
  replies.forEach(record);
  for (const { applicant, program } of releases) release(applicant, program);
  placedByHand.forEach(placeByHand);

  const { mechanism, seed, criterion, lotteryPerProgram, lastTie } = before;
  const after: Allocation = {
    ...withoutBlanks({ mechanism, criterion, lotteryPerProgram, lastTie }),
    seed,
    ...(market.minimum.size > 0 && {
      closed: [...closed].map((at) => market.programs.ids[at]).sort(),
    }),
    wave: {
      number: wave.number,
      answers: sorted(answers.values()),
      arrivals: sorted(arrivals.values()),
      released: sorted(released),
      addedSeats: [...wave.addedSeats, ...addedSeats],
      placedByHand: sorted(byHand.values()),
    },
    assignments: market.applicants.ids.map((applicant) => ({
      applicant,
      program: places.get(applicant) ?? null,
    })),
  };
  if (addedSeats.length + placedByHand.length > 0) {
    requireFreeSeats(findWhatIsLeft(market, after), placedByHand, before, ties);
  }
  return after;
}

type Personal = { readonly applicant: string };

function refuse(applicant: string, cause: string): never {
  throw new MarketError(`Applicant ${quote(applicant)} ${cause}.`);
}

function requireOneEach<Row extends Personal>(
  rows: readonly Row[],
  say: (row: Row) => string,
  cause: string,
): void {
  const last = byApplicant(rows);
  const odd = rows.find((row) => say(row) !== say(last.get(row.applicant) ?? row));
  if (odd) refuse(odd.applicant, cause);
}

function byApplicant<Row extends Personal>(rows: readonly Row[]): Map<string, Row> {
  return new Map(rows.map((row) => [row.applicant, row]));
}

function withoutBlanks<Fields extends object>(fields: Fields): Partial<Fields> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value)) as Partial<Fields>;
}
