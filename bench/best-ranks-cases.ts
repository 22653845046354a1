import { objectiveNames } from "@/lib/matching/mechanisms";
import type { Allocation } from "./best-ranks-markets";
import type { BenchCase } from "./engine-cases";

const large = { applicants: 50_000, programs: 7000, capacity: 7, listLength: 12, skew: 0.5 };
const small = { applicants: 500, programs: 150, listLength: 6, skew: 0.5 };

const shapes: readonly (readonly [name: string, description: string, Allocation])[] = [
  ["plain", "7,000 programs of 7, lists of 12", large],
  [
    "groups",
    "the same lists, two levels of groups",
    {
      ...large,
      capacity: 10,
      groups: [
        [4, 30],
        [100, 720],
      ],
    },
  ],
  [
    "popular",
    "500 programs, very unequal, ordered alike",
    { ...large, programs: 500, capacity: 100, skew: 1, agree: true },
  ],
  ["single", "50,000 programs of 1", { ...large, programs: 50_000, capacity: 1, skew: 0.3 }],
  [
    "tied",
    "2,000 programs, one tier of 12",
    { ...large, programs: 2000, capacity: 25, tierSize: 12, skew: 0.3 },
  ],
  [
    "local",
    "10,000 programs in a ring, 4 tiers of 2 neighbours",
    { applicants: 50_000, programs: 10_000, capacity: 5, listLength: 8, reach: 20, tierSize: 2 },
  ],
  [
    "long",
    "300 programs, lists of 200 ordered alike",
    { applicants: 1500, programs: 300, capacity: 5, listLength: 200, skew: 0.5, agree: true },
  ],
  [
    "hard-groups",
    "150 programs of 4 to 6, in groups",
    { ...small, capacity: 6, minimum: 4, groups: [[3, 12]] },
  ],
  [
    "hard-supervisors",
    "240 programs of 4 to 6, limits of 10 over 4",
    { ...small, programs: 240, capacity: 6, minimum: 4, groups: [[4, 10]] },
  ],
  [
    "teams",
    "150 programs of exactly 5, lists of 5",
    { ...small, applicants: 502, capacity: 5, minimum: 5, listLength: 5, skew: 0.3 },
  ],
  [
    "teams-tied",
    "150 programs of 4 to 6, one tier of 8",
    { ...small, capacity: 6, minimum: 4, listLength: 8, tierSize: 8, skew: 0.3 },
  ],
  [
    "teams-long",
    "100 programs of 5 to 8, all ranked",
    { ...small, programs: 100, capacity: 8, minimum: 5, listLength: 100 },
  ],
];

export const bestRanksCases: readonly BenchCase[] = shapes.flatMap(([name, description, market]) =>
  objectiveNames.map((objective) => ({
    name: `ranks-${name}-${objective}`,
    description,
    market,
    input: "json",
    mechanism: "best-ranks",
    objective,
    mostSeconds: 30,
    onlyIfNamed: name.startsWith("hard-"),
  })),
);
