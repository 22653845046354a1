export interface Tier {
  name: string;
  members: string[];
}

/** A list as its owner sees it. Times are ISO 8601 text. */
export interface ListState {
  tiers: Tier[];
  revision: number;
  savedAt: string | null;
  savedBy: string | null;
  /** The version that counts. */
  submitted: {
    ranking: string[][];
    at: string;
    by: string;
    receipt?: string | null;
    /** On a program's list: the applicants who arrived after it, and so are not on it. */
    late?: string[];
  } | null;
  /** The draft that an import replaced, until the next submission. */
  replaced?: Tier[];
  /** On a joint list that one member has submitted: who has yet to. */
  awaiting?: "you" | "partner";
}

/** Where a browser keeps one person's unsent edits of one list, and the key that seals them. */
export interface Shelf {
  userId: string;
  listId: string;
  key: string;
}

/** Why a list does not count even when it is submitted. */
export type SetAside = "abandoned" | "withdrawn" | "joint";

export type ListReply =
  | { status: "ok"; list: ListState }
  /** Someone else saved first. Nothing was changed; `list` is their version. */
  | { status: "conflict"; list: ListState }
  /** With `retry`, the server was only busy. */
  | { status: "refused"; error: string; retry?: boolean };

export interface Candidate {
  id: string;
  name: string;
  detail?: string;
  /** On an applicant's list: why they are not eligible there. */
  ineligible?: string;
  /** A couple's pair, whose row gives each member's program lines of its own. */
  halves?: { member: string; name: string; detail?: string }[];
}

/** What a draft means to the match: tier names and empty tiers play no part. */
export function rankingOf(tiers: readonly Tier[]): string[][] {
  return tiers.map((tier) => tier.members).filter((members) => members.length > 0);
}

export type MayRank = (id: string) => boolean;

export function keepRankable(tiers: readonly Tier[], mayRank: MayRank): Tier[] {
  return tiers.map(({ name, members }) => ({ name, members: members.filter(mayRank) }));
}

export function sameRanking(first: readonly string[][], second: readonly string[][]): boolean {
  return (
    first.length === second.length &&
    first.every((tier, index) => {
      const other = new Set(second[index]);
      return tier.length === other.size && tier.every((member) => other.has(member));
    })
  );
}
