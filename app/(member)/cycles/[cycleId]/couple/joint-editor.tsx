"use client";

import { useMemo, type ReactNode } from "react";
import { ShortListNotice } from "@/components/tier-editor/short-list-notice";
import { TierEditor } from "@/components/tier-editor/tier-editor";
import type { CycleOverview } from "@/lib/core/cycles/cycle-overview";
import type { JointList } from "@/lib/market/couples/get-own-couple";
import {
  brokenJointRule,
  MAX_PAIRS,
  MAX_PROGRAMS_PAIRED,
  pairId,
  pairOf,
  pairRankingOf,
  programsIn,
} from "@/lib/market/couples/pairs";
import type { Crowding } from "@/lib/market/figures/past-figure";
import { rankingOf, type Candidate } from "@/lib/market/rankings/list-state";
import { saveJointListAction, submitJointListAction } from "./actions";

/** A row on a phone has room for one word of a name, which will do if the two differ. */
function shortNames(names: readonly string[]): readonly string[] {
  const [first, second] = names.map((name) => name.split(" ")[0]);
  return first === second ? names : [first, second];
}

/** Made in the browser, since two short lists travel better than their product. */
function pairCandidates({ choices, list, names }: JointList): Candidate[] {
  const [firsts, seconds] = choices.map((side) => [
    ...side.slice(0, MAX_PROGRAMS_PAIRED).map(({ id }) => id),
    null,
  ]);
  const ids = new Set([
    ...firsts.flatMap((first) => seconds.map((second) => pairId([first, second]))),
    ...rankingOf(list.tiers).flat(),
    ...(list.submitted?.ranking.flat() ?? []),
  ]);
  ids.delete(pairId([null, null]));
  const programs = new Map<string | null, Candidate>(choices.flat().map((each) => [each.id, each]));
  const owners = shortNames(names);
  return [...ids].map((id) => {
    const sides = pairOf(id).map((code) => programs.get(code));
    return {
      id,
      name: sides.map((side) => side?.name ?? "Unplaced").join(" + "),
      detail: [...new Set(sides.flatMap((side) => side?.detail || []))].join(" + "),
      halves: sides.map((program, side) => ({
        member: owners[side],
        name: program?.name ?? "Unplaced",
        detail: program?.detail,
      })),
    };
  });
}

export function JointEditor(props: {
  cycle: CycleOverview;
  crowding: Crowding | null;
  joint: JointList;
  isOpen: boolean;
}): ReactNode {
  const { cycle, joint, isOpen, crowding } = props;
  const cycleId = cycle.id;
  const { coupleId, list, allowTies } = joint;
  const candidates = useMemo(() => pairCandidates(joint), [joint]);
  return (
    <TierEditor
      key={coupleId}
      list={list}
      shelf={joint.shelf}
      candidates={candidates}
      noun={{ one: "pair", many: "pairs" }}
      rules={{ allowTies, maxRanked: MAX_PAIRS }}
      partner={joint.partner}
      readOnly={!isOpen}
      setAside={cycle.abandoned ? "abandoned" : undefined}
      faultOf={(ranking) => brokenJointRule(pairRankingOf(ranking), cycle.rules)}
      adviceOn={(ranking) => (
        <ShortListNotice
          lists={joint.names.map((member, side) => ({
            member,
            codes: programsIn(pairRankingOf(ranking), side),
          }))}
          crowding={crowding}
        />
      )}
      save={(change) => saveJointListAction({ cycleId, coupleId, ...change })}
      submit={(version) => submitJointListAction({ cycleId, coupleId, ...version })}
    />
  );
}
