import type { Cycle } from "@/generated/prisma/client";
import { MAX_PAIRS, pairId } from "@/lib/couples/pairs";
import type { Contents, Problem } from "@/lib/formats/sheets/reading";
import { quote } from "@/lib/formats/sheets/wording";
import { brokenRule } from "@/lib/rankings/list-rules";
import { describeLoop } from "@/lib/matching/reversions/describe-loop";
import type { CycleContents } from "./read-known";

/** Couples and reversions must fit the cycle's rules and what it already holds. */
export function checkLinks(
  { programs, couples }: Contents,
  known: CycleContents,
  cycle: Cycle,
): Problem[] {
  const loop = describeLoop(
    new Map(
      [...known.programs, ...programs].flatMap(({ id, revertsTo }) =>
        revertsTo ? [[id, revertsTo] as const] : [],
      ),
    ),
  );
  const problems: Problem[] = loop ? [{ cause: loop }] : [];
  if (couples.length > 0 && !cycle.allowCouples) {
    return [
      ...problems,
      { cause: "This market has couples, which the cycle's rules do not allow." },
    ];
  }
  const partners = new Map(
    known.couples.flatMap(([a, b]) => [
      [a, b],
      [b, a],
    ]),
  );
  for (const { members, ranking } of couples) {
    const couple = `The couple ${members.map((id) => quote(id)).join(" and ")}`;
    const tiers = ranking.map((tier) => ({ members: tier.map(pairId) }));
    const rule = brokenRule(tiers, { allowTies: cycle.applicantTies, maxRanked: MAX_PAIRS });
    if (rule) problems.push({ cause: `${couple} breaks a rule of this cycle.`, suggestion: rule });
    if (members.some((id, side) => partners.has(id) && partners.get(id) !== members[1 - side])) {
      problems.push({ cause: `${couple} has a member who is linked with someone else.` });
    }
  }
  return problems;
}
