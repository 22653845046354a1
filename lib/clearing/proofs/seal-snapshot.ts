import {
  closingDigestOf,
  closingOf,
  commitMarket,
  lookUp,
} from "@/lib/formats/proofs/commit-market";
import { bySide, SIDES } from "@/lib/formats/proofs/members";
import type { Tokens } from "@/lib/formats/proofs/shapes";
import type { Market } from "@/lib/matching/market";

type Closing = ReturnType<typeof closingOf>;

/** The market travels as JSON, which is far cheaper to hand to a thread than its objects. */
export interface SealTask {
  marketJson: string;
  salts: Tokens;
  rules: Closing["rules"];
  seedCommitment: string;
}

export interface Seal {
  digest: string;
  closing: Closing;
  saltsJson: string;
  tree: readonly string[];
  entriesJson: string;
}

export function sealSnapshot(task: SealTask): Seal {
  const market = JSON.parse(task.marketJson) as Market;
  const saltOf = lookUp(task.salts, "salt");
  const salts: Tokens = bySide((side) => market[side].map(({ id }) => [id, saltOf(side, id)]));
  const committed = commitMarket(market, salts);
  const closing = closingOf(committed, task.rules, task.seedCommitment);
  const entries = SIDES.flatMap((side) =>
    committed.entries[side].map(({ member }) => ({ side, code: member.id, member })),
  ).map((entry, leaf) => ({ ...entry, leaf, salt: saltOf(entry.side, entry.code) }));
  return {
    digest: closingDigestOf(closing),
    closing,
    saltsJson: JSON.stringify(salts),
    tree: committed.tree,
    entriesJson: JSON.stringify(entries),
  };
}
