import { closingDigestOf, closingOf, commitMarket } from "@/lib/formats/proofs/commit-market";
import { lookUp } from "@/lib/formats/proofs/look-up";
import { bySide, SIDES, type MarketSide, type SealedMember } from "@/lib/formats/proofs/members";
import type { Tokens } from "@/lib/formats/proofs/shapes";
import type { Market } from "@/lib/matching/market";

type Closing = ReturnType<typeof closingOf>;

interface SealTask {
  market: Market;
  salts: Tokens;
  rules: Closing["rules"];
  seedCommitment: string;
}

interface Seal {
  digest: string;
  closing: Closing;
  saltsJson: string;
  tree: readonly string[];
  entries: { side: MarketSide; code: string; leaf: number; salt: string; member: SealedMember }[];
}

export function sealSnapshot(task: SealTask): Seal {
  const { market } = task;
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
    entries,
  };
}
