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

interface Entry {
  side: MarketSide;
  code: string;
  leaf: number;
  salt: string;
  member: SealedMember;
}

interface Seal {
  digest: string;
  closing: Closing;
  saltsJson: string;
  tree: readonly string[];
  /** In the order of the leaves, and made one at a time. */
  entries: Iterable<Entry>;
}

export function sealSnapshot(task: SealTask): Seal {
  const { market } = task;
  const saltOf = lookUp(task.salts, "salt");
  const salts: Tokens = bySide((side) => market[side].map(({ id }) => [id, saltOf(side, id)]));
  const committed = commitMarket(market, salts);
  const closing = closingOf(committed, task.rules, task.seedCommitment);
  function* entries(): Iterable<Entry> {
    let leaf = 0;
    for (const side of SIDES) {
      for (const { member } of committed.entries[side])
        yield { side, code: member.id, leaf: leaf++, salt: saltOf(side, member.id), member };
    }
  }
  return {
    digest: closingDigestOf(closing),
    closing,
    saltsJson: JSON.stringify(salts),
    tree: committed.tree,
    entries: entries(),
  };
}
