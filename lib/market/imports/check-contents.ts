import { MAX_CAPACITY, MAX_TEXT_LENGTH } from "@/lib/formats/sheets/limits";
import type { Contents, Problem } from "@/lib/formats/sheets/reading";
import { quote } from "@/lib/formats/sheets/wording";
import { brokenRule, listRulesOf } from "@/lib/market/rankings/list-rules";

/** What a file may hold but a cycle cannot. */
export function checkContents({ applicants, programs }: Contents): Problem[] {
  const causes: string[] = [];
  for (const { id, name = "", capacity = 0 } of [...applicants, ...programs]) {
    if (Math.max(id.length, name.length) > MAX_TEXT_LENGTH) {
      causes.push(`The id or name of ${quote(id)} is longer than ${MAX_TEXT_LENGTH} characters.`);
    }
    if (/[\0\p{Cs}]/u.test(id + name))
      causes.push("An id or a name has a character that cannot be stored.");
    if (capacity > MAX_CAPACITY)
      causes.push(`${quote(id)} has more than ${MAX_CAPACITY.toLocaleString("en")} seats.`);
  }
  return causes.map((cause) => ({ cause }));
}

/** Imported rankings count as submitted, so they obey the rules that submitting does. */
export function checkRules(
  contents: Contents,
  cycle: Parameters<typeof listRulesOf>[0],
): Problem[] {
  return (["applicant", "program"] as const).flatMap((side) =>
    contents[`${side}s`].flatMap(({ id, ranking = [] }) => {
      const rule = brokenRule(
        ranking.map((members) => ({ members })),
        listRulesOf(cycle, side),
      );
      return rule
        ? [{ cause: `The ${side} ${quote(id)} breaks a rule of this cycle.`, suggestion: rule }]
        : [];
    }),
  );
}
