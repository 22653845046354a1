import type { Pairing, Round } from "@/lib/matching/result";

export type LinkKind = "held" | "applied" | "offered" | "lost" | "blocking";

export interface Link extends Pairing {
  kind: LinkKind;
}

export interface Scene {
  title: string;
  explanation: string;
  events: string[];
  links: Link[];
  /** Programs that applicants have given up on so far. */
  crossedOff: Pairing[];
}

export function linksOf(kind: LinkKind, pairs: readonly Pairing[]): Link[] {
  return pairs.map((pair) => ({ ...pair, kind }));
}

export function hasPair(pairs: readonly Pairing[], applicant: string, program: string): boolean {
  return pairs.some((pair) => pair.applicant === applicant && pair.program === program);
}

function without(pairs: readonly Pairing[], gone: readonly Pairing[]): Pairing[] {
  return pairs.filter(({ applicant, program }) => !hasPair(gone, applicant, program));
}

/** One sentence per subject: "B2 applies to G1 and G2." */
function tell(pairs: readonly Pairing[], subject: keyof Pairing, verb: string): string[] {
  const object = subject === "applicant" ? "program" : "applicant";
  return [...new Set(pairs.map((pair) => pair[subject]))].sort().map((id) => {
    const others = pairs.filter((pair) => pair[subject] === id).map((pair) => pair[object]);
    return `${id} ${verb} ${new Intl.ListFormat("en").format(others)}.`;
  });
}

function roundScenes(round: Round, before: Pairing[], crossedOff: Pairing[]): Scene[] {
  const { applications, offers, choices, displacements } = round;
  const held = linksOf("held", before);
  const unanswered = applications.filter(
    (pair) => !offers.some(({ applicant }) => applicant === pair.applicant),
  );
  const scenes = [
    {
      title: "applications",
      explanation: "Everyone without a seat applies to all that is left of their best tier.",
      events: tell(applications, "applicant", "applies to"),
      links: [...held, ...linksOf("applied", applications)],
    },
    {
      title: "offers",
      explanation:
        "Each program lines up those it holds and those who applied, and makes offers to newcomers who fit within its seats.",
      events:
        offers.length > 0 ? tell(offers, "program", "makes an offer to") : ["No offers are made."],
      links: [
        ...held,
        ...linksOf("applied", without(applications, offers)),
        ...linksOf("offered", offers),
      ],
    },
    {
      title: "choices",
      explanation:
        "Each applicant with offers takes one. Between tied offers, the lottery decides.",
      events: [
        ...tell(choices, "applicant", "takes the offer from"),
        ...tell(without(offers, choices), "applicant", "declines"),
      ],
      links: [...held, ...linksOf("held", choices), ...linksOf("lost", without(offers, choices))],
    },
    {
      title: "displacements",
      explanation:
        "Programs keep their best. An applicant crosses a program off only when it is full of people it puts ahead of them.",
      events: [
        ...(displacements.length > 0
          ? tell(displacements, "applicant", "is displaced from")
          : ["Nobody is displaced."]),
        ...tell(round.crossedOff, "applicant", "crosses off"),
        ...tell(without(unanswered, round.crossedOff), "applicant", "will apply again to"),
      ],
      links: [
        ...linksOf("held", [...without(before, displacements), ...choices]),
        ...linksOf("lost", [...displacements, ...round.crossedOff]),
      ],
      crossedOff: [...crossedOff, ...displacements, ...round.crossedOff],
    },
  ];
  return scenes.map((scene) => ({
    crossedOff,
    ...scene,
    title: `Round ${round.round}: ${scene.title}`,
  }));
}

/** The engine's trace as pictures: the start, four for each round, and the result. */
export function tellStory(rounds: readonly Round[], applicants: readonly string[]): Scene[] {
  const explanation =
    "Nobody has a seat yet. Each list reads from left to right, best first; names joined by = are tied.";
  const scenes: Scene[] = [
    { title: "Before round 1", explanation, events: [], links: [], crossedOff: [] },
  ];
  let held: Pairing[] = [];
  for (const round of rounds) {
    scenes.push(...roundScenes(round, held, scenes.at(-1)!.crossedOff));
    held = [...without(held, round.displacements), ...round.choices];
  }
  const unplaced = applicants.filter((id) => !held.some(({ applicant }) => applicant === id));
  scenes.push({
    title: "The result",
    explanation:
      "Nobody has anywhere left to apply, so the seats become final. The checker found no blocking pair.",
    events: [
      ...tell(held, "applicant", "is placed at"),
      ...unplaced.map((id) => `${id} is not placed.`),
    ],
    links: linksOf("held", held),
    crossedOff: scenes.at(-1)!.crossedOff,
  });
  return scenes;
}
