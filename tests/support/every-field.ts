import type { Market } from "@/lib/matching/market";

const location = { latitude: 42.25, longitude: -71.75 };

/** Between them, these use every field that a market can have. A test holds them to that. */
export const marketsWithEveryField: Market[] = [
  {
    applicants: [
      { id: "ana", name: "Ana Ruiz", location, ranking: [["north"], ["south"]] },
      { id: "ben", ranking: [["south"]] },
    ],
    programs: [
      { id: "north", name: "North", location, capacity: 2, ranking: [["ana"]], revertsTo: "south" },
      { id: "south", capacity: 0, ranking: [["ana", "ben"]] },
    ],
    couples: [{ members: ["ana", "ben"], ranking: [[["north", "south"]], [["north", null]]] }],
  },
  {
    applicants: [
      { id: "ana", traits: ["low-income", "rural"], ranking: [["north"], ["k1"]] },
      { id: "ben", ranking: [["south"], ["k2"]] },
    ],
    programs: [
      {
        id: "north",
        capacity: 2,
        ranking: [["ana"]],
        reserves: { order: "open-first", unfilled: "empty", seats: { rural: 1 } },
      },
      { id: "south", capacity: 1, ranking: [["ana", "ben"]], lastTie: "admit", minimum: 1 },
      { id: "k1", capacity: 1, ranking: [["ana"]] },
      { id: "k2", capacity: 1, ranking: [["ana"], ["ben"]] },
    ],
    groups: [{ id: "kerr", capacity: 1, programs: ["k1", "k2"], ranking: [["ana"], ["ben"]] }],
  },
];
