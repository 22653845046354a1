import type { Cycle } from "@/generated/prisma/client";
import { compareStandings, shownScore, standingOf } from "@/lib/core/fields/apply-rule";
import { readsOnly } from "@/lib/core/fields/choice-rule";
import { whyIneligible } from "@/lib/core/fields/describe-rule";
import { readProspects } from "@/lib/market/choice/read-prospects";
import { readCutoffs } from "@/lib/outcome/results/read-cutoffs";
import { db } from "@/lib/platform/database";
import type { Sight, WhyNot } from "./why-not";

export interface RuledReason {
  why: WhyNot;
  /** Only with open cut-offs. `decided` unless another criterion is what set the two apart. */
  scores?: {
    own: string | null;
    cutoff: string;
    decided: boolean;
    /** At a program with reserves, for each kind of seat that they could have had. */
    byKind?: { reservedFor: string | null; cutoff: string }[];
  };
}

interface Asker {
  cycle: Cycle;
  runId: string;
  applicantId: string;
  traits: readonly { name: string; label: string }[];
}

/** Gives a function that adds what a program's rule says to a reason, or withholds the reason. */
export async function explainRules(
  asker: Asker,
  codes: readonly string[],
): Promise<(code: string, explain: (sight: Sight) => WhyNot) => RuledReason> {
  const { cycle, runId, applicantId, traits } = asker;
  const cycleId = cycle.id;
  const prospects = await readProspects(db, { id: applicantId, cycleId }, codes);
  const open = cycle.openCutoffs ? [...prospects.keys()] : [];
  const cutoffs = open.length > 0 ? await readCutoffs({ id: runId, cycleId }, open) : undefined;
  return (code, explain) => {
    const prospect = prospects.get(code);
    const why = explain(cycle.openCutoffs ? "open" : prospect ? "listed" : "hidden");
    if (!prospect || why.kind === "no-seats" || why.kind === "closed") return { why };
    const { selection, fields, values } = prospect;
    const { rule } = selection;
    const reasons = whyIneligible(selection, fields, values);
    if (reasons.length > 0) return { why: { kind: "not-eligible", reasons } };
    // Their tier, or being unranked, would give a hidden value away.
    if (!readsOnly(rule, fields)) return { why: explain("hidden") };
    // The cut-off of a seat that they could not have had is the score of someone with its trait.
    const kinds = [{ name: null, label: null }, ...traits].flatMap(({ name, label }) => {
      const cutoff = cutoffs?.get(code)?.get(name);
      return cutoff ? { ...cutoff, label } : [];
    });
    const last = kinds.toSorted(compareStandings).at(-1);
    if (!last?.shown || rule.method !== "rule") return { why };
    const own = standingOf(rule, values);
    const differs = own.figures.findIndex(({ exact }, at) => exact !== last.figures[at].exact);
    const decided = differs === rule.criteria.findIndex(({ kind }) => kind === "sum");
    const byKind = kinds.flatMap(({ label, shown }) =>
      shown ? { reservedFor: label, cutoff: shown } : [],
    );
    const hasKinds = why.kind === "reserved-for-others" || kinds.some(({ label }) => label);
    const scores = { own: own.score && shownScore(rule, own.score), cutoff: last.shown, decided };
    return { why, scores: hasKinds ? { ...scores, byKind } : scores };
  };
}
