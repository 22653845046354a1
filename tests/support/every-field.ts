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
];
