import type { Cycle } from "@/generated/prisma/client";
import { choiceRuleOf } from "@/lib/core/fields/choice-rule";
import type { Contents, Known, Problem } from "@/lib/formats/sheets/reading";
import { quote } from "@/lib/formats/sheets/wording";
import { sameRanking } from "@/lib/market/rankings/list-state";
import type { Transaction } from "@/lib/platform/database";

/** By program: those who have applied, or will have once these contents are in. */
function choosersIn({ applicants }: Contents, known: Known): Map<string, Set<string>> {
  const choosers = new Map([...known.applications].map(([id, codes]) => [id, new Set(codes)]));
  for (const { id, ranking = [] } of applicants) {
    for (const code of ranking.flat()) {
      choosers.set(code, (choosers.get(code) ?? new Set<string>()).add(id));
    }
  }
  return choosers;
}

/**
 * A list for a program that goes by a rule would not count, so it is a problem. One that adds
 * nothing is dropped instead: an empty one, or everyone as tied where the program takes everyone.
 */
export async function withoutRuledLists(
  tx: Transaction,
  cycle: Cycle,
  contents: Contents,
  known: Known,
): Promise<{ contents: Contents; problems: Problem[] }> {
  const stored = await tx.program.findMany({
    where: { cycleId: cycle.id },
    select: { code: true, choiceRule: true },
  });
  const own = new Map(stored.map((program) => [program.code, program]));
  const problems: Problem[] = [];
  let choosers: Map<string, Set<string>> | undefined;
  const programs = contents.programs.map((program) => {
    const { method } = choiceRuleOf(own.get(program.id) ?? { choiceRule: null }, cycle);
    if (method === "hand") return program;
    const tiers = (program.ranking ?? []).filter((tier) => tier.length > 0) as string[][];
    const isEveryone = (): boolean =>
      sameRanking(tiers, [[...((choosers ??= choosersIn(contents, known)).get(program.id) ?? [])]]);
    if (tiers.length > 0 && !(method === "everyone" && isEveryone())) {
      problems.push({
        cause: `${quote(program.id)} ${method === "rule" ? "chooses by a rule" : "takes everyone"}, so the list given for it would not count.`,
        suggestion: "Leave its list out, or under Selection let it rank by hand.",
      });
    }
    return { ...program, ranking: undefined };
  });
  return { contents: { ...contents, programs }, problems };
}
