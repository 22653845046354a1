import type { Cycle } from "@/generated/prisma/client";
import { MAX_CAPACITY, MAX_TEXT_LENGTH } from "@/lib/formats/sheets/limits";
import type { Contents, Problem, Side } from "@/lib/formats/sheets/reading";
import { examples, quote } from "@/lib/formats/sheets/wording";

/** What a file may hold but a cycle cannot. */
export function checkContents({ applicants, programs, couples }: Contents): Problem[] {
  const causes: string[] = [];
  if (couples.length > 0 || programs.some(({ revertsTo }) => revertsTo !== undefined)) {
    causes.push("This market has couples or reversions, which a cycle cannot hold.");
  }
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

type Rules = Pick<Cycle, `${Side}ListLimit` | `${Side}Ties`>;

/** Imported rankings count as submitted, so they obey the rules that submitting does. */
export function checkRules(contents: Contents, rules: Rules): Problem[] {
  return (["applicant", "program"] as const).flatMap((side) => {
    const limit = rules[`${side}ListLimit`] ?? Infinity;
    return contents[`${side}s`].flatMap(({ id, ranking = [] }) => {
      const length = ranking.reduce((total, tier) => total + tier.length, 0);
      const tie = rules[`${side}Ties`] ? undefined : ranking.find((tier) => tier.length > 1);
      const faults = [
        length > limit && `ranks ${length}, and this cycle's limit is ${limit}`,
        tie && `ties ${examples(tie)}, and this cycle allows ${side}s no ties`,
      ];
      return faults
        .filter(Boolean)
        .map((fault) => ({ cause: `The ${side} ${quote(id)} ${fault}.` }));
    });
  });
}
