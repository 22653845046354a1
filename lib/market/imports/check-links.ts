import type { Cycle } from "@/generated/prisma/client";
import type { Contents, Problem } from "@/lib/formats/sheets/reading";
import { quote } from "@/lib/formats/sheets/wording";
import { brokenJointRule } from "@/lib/market/couples/pairs";
import { describeLoop } from "@/lib/matching/reversions/describe-loop";
import type { CycleContents } from "./read-known";

/** Couples and reversions must fit the cycle's rules and what it already holds. */
export function checkLinks(
  { programs, couples }: Contents,
  known: CycleContents,
  cycle: Cycle,
): Problem[] {
  const receivers = new Map<string, string>();
  for (const { id, revertsTo } of [...known.programs, ...programs]) {
    if (revertsTo) receivers.set(id, revertsTo);
    else if (revertsTo === "") receivers.delete(id);
  }
  const loop = describeLoop(receivers);
  const problems: Problem[] = loop ? [{ cause: loop }] : [];
  if (couples.length > 0 && !cycle.allowCouples) {
    return [
      ...problems,
      { cause: "These files have couples, which the cycle's rules do not allow." },
    ];
  }
  const partners = new Map(
    known.couples.flatMap(({ members: [a, b] }) => [
      [a, b],
      [b, a],
    ]),
  );
  const withdrawn = new Set(
    known.applicants.flatMap(({ id, isWithdrawn }) => (isWithdrawn ? id : [])),
  );
  for (const { members, ranking } of couples) {
    const couple = `The couple ${members.map((id) => quote(id)).join(" and ")}`;
    const rule = brokenJointRule(ranking, cycle);
    if (rule) problems.push({ cause: `${couple} breaks a rule of this cycle.`, suggestion: rule });
    if (members.some((id) => withdrawn.has(id))) {
      problems.push({ cause: `${couple} has a member who has withdrawn.` });
    }
    if (members.some((id, side) => partners.has(id) && partners.get(id) !== members[1 - side])) {
      problems.push({ cause: `${couple} has a member who is linked with someone else.` });
    }
  }
  return problems;
}
