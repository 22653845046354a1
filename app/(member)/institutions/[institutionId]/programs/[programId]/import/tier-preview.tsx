import type { ReactNode } from "react";
import { useSay } from "@/components/cycles/words";
import { countOf, formatNumber, nameSome } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { rankingOf, type Candidate, type Tier } from "@/lib/market/rankings/list-state";

const TIERS_SHOWN = 12;

interface TierPreviewProps {
  tiers: Tier[];
  candidates: Candidate[];
}

export function TierPreview({ tiers, candidates }: TierPreviewProps): ReactNode {
  const say = useSay();
  const names = new Map(candidates.map(({ id, name }) => [id, name]));
  const ranked = tiers.reduce((total, { members }) => total + members.length, 0);
  return (
    <>
      <ol className="divide-y rounded-xl border text-sm">
        {tiers.slice(0, TIERS_SHOWN).map(({ name, members }, at) => (
          <li key={at} className="grid gap-x-4 px-4 py-2.5 wrap-anywhere sm:grid-cols-[12rem_1fr]">
            <span className="font-medium">
              {say`Tier ${at + 1}`} <span className="text-muted font-normal">{name}</span>
            </span>
            <span>{nameSome(members.map((id) => names.get(id) ?? id))}</span>
          </li>
        ))}
      </ol>
      <p className="text-sm">
        {formatNumber(ranked)} of your {countOf(candidates.length, say("applicant"))} in{" "}
        {countOf(tiers.length, say("tier"))}.
        {ranked < candidates.length && " Anyone left out cannot be placed with you."}
      </p>
    </>
  );
}

export function WhatGoes(props: TierPreviewProps & { draft: Tier[] }): ReactNode {
  const { draft, tiers, candidates } = props;
  const say = useSay();
  const ranking = rankingOf(draft);
  const before = new Set(ranking.flat());
  const staying = new Set(rankingOf(tiers).flat());
  const going = candidates.filter(({ id }) => before.has(id) && !staying.has(id));
  const newLabels = new Set(tiers.map(({ name }) => name));
  const labels = draft.flatMap(({ name }) => (name && !newLabels.has(name) ? `“${name}”` : []));
  if (before.size === 0 && labels.length === 0) return null;
  return (
    <Notice
      tone="warning"
      title={`This replaces a draft of ${countOf(before.size, say("applicant"))} in ${countOf(ranking.length, say("tier"))}`}
    >
      <p>
        {going.length > 0
          ? `${formatNumber(going.length)} of them will no longer be ranked: ${nameSome(going.map(({ name }) => name))}.`
          : "They all stay on the list, in the file’s order."}
      </p>
      {labels.length > 0 && (
        <p>
          {say("These tier labels go:")} {nameSome(labels)}.
        </p>
      )}
    </Notice>
  );
}
