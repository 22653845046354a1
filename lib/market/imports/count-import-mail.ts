import { applicantsWithCodes, EVERYONE, inAny, inBoth } from "@/lib/core/mail/audience";
import { countAudiences, type MailCount } from "@/lib/core/mail/count-audience";
import { audienceOfPrograms } from "@/lib/core/news/program-audience";
import type { Transaction } from "@/lib/platform/database";
import type { Changes } from "./import-state";
import type { Plan } from "./plan-import";
import { applicationsIn } from "./write-applications";

/** Those whose rules the files touch, which may turn out to leave them as they were. */
function ruledIn({ selection, rules }: Plan): Set<string> {
  return new Set([
    ...[...(selection?.choice.programs ?? []), ...rules.programs].map(({ id }) => id),
    ...(rules.groups?.over ?? []),
  ]);
}

/** What an import into an open cycle will send: one message each, however much it changes. */
export async function countImportMail(
  tx: Transaction,
  cycleId: string,
  plan: Plan,
  changes: Changes,
): Promise<MailCount & { isAtMost: boolean }> {
  const isAtMost = Boolean(changes.rules?.length);
  if (plan.selection?.choice.default)
    return { ...(await countAudiences(tx, cycleId, [EVERYONE])), isAtMost };

  const seats = new Map(plan.programs.map(({ id, capacity }) => [id, capacity]));
  const ruled = isAtMost ? ruledIn(plan) : new Set<string>();
  const limited = new Set(plan.selection?.limits.map(({ name }) => name));
  const programs = await tx.program.findMany({
    where: { cycleId, withdrawnAt: null },
    select: { id: true, code: true, capacity: true, institution: { select: { name: true } } },
  });
  const told = programs.filter(
    ({ code, capacity, institution }) =>
      (seats.get(code) ?? capacity) !== capacity ||
      ruled.has(code) ||
      limited.has(institution.name),
  );
  if (told.length === 0) return { ...(await countAudiences(tx, cycleId, [])), isAtMost };

  // The files' own lists add applications, and those applicants are told too.
  const codes = new Set(told.map(({ code }) => code));
  const applying = [...applicationsIn(plan, (code) => Number(codes.has(code)))].flatMap(
    ([applicant, isTold]) => (isTold.includes(1) ? applicant : []),
  );
  const audience = inAny(
    audienceOfPrograms(told.map(({ id }) => id)),
    inBoth(EVERYONE, applicantsWithCodes(applying)),
  );
  return { ...(await countAudiences(tx, cycleId, [audience])), isAtMost };
}
