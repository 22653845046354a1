import { sayIn } from "@/lib/core/cycles/say";
import { MOST_WITH_MINIMUMS } from "@/lib/matching/best-ranks/refusal";
import { formatCount } from "@/lib/matching/counts";
import { mechanismOf } from "@/lib/matching/mechanisms";
import type { Transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { criteriaOf, followerOf, readGroupLists } from "./group-order";
import { groupsByProgram, readSetup, type Setup, type SetupProgram } from "./read-setup";
import { faultInWords, findRuleFaults, type Fault } from "./rule-faults";

async function readHandLists(
  tx: Transaction,
  programs: readonly SetupProgram[],
): Promise<Map<string, string[][]>> {
  const ids = programs.filter(({ rule }) => rule.method === "hand").map(({ id }) => id);
  if (ids.length === 0) return new Map();
  const rows = await tx.$queryRaw<{ id: string; submitted: string[][] }[]>`
    SELECT "programId" AS id, submitted FROM "RankingList"
    WHERE "programId" = ANY(${ids}::text[]) AND submitted IS NOT NULL`;
  return new Map(rows.map(({ id, submitted }) => [id, submitted]));
}

async function findContradictions(tx: Transaction, setup: Setup): Promise<Fault[]> {
  if (setup.groups.length === 0) return [];
  const say = sayIn(setup.cycle);
  const orders = await readGroupLists(tx, setup.cycle.id);
  const around = groupsByProgram(setup);
  const lists = await readHandLists(
    tx,
    setup.programs.filter(({ code }) => around.has(code)),
  );
  return setup.groups.flatMap((group) => {
    const { id, name, institutionId, capacity, programs } = group;
    const order = orders.get(id);
    const isBound = around
      .get(programs[0].code)
      ?.some((other) => orders.has(other.id) || other.programs.length > programs.length);
    if (!order && (capacity === null || isBound || programs.length === 1)) return [];
    const follows = followerOf(order);
    const remedy = institutionId
      ? "Submit its one list, which takes the place of this one."
      : "Change the list, or ask the office to load the group again or remove it.";
    return programs.flatMap((program) => {
      const { rule } = program;
      const text =
        rule.method === "hand"
          ? !follows(lists.get(program.id) ?? []) &&
            `Its list must follow the order of “${name}”, ${order ? "ties included, and rank nobody else" : "which has none, so that all are tied"}. ${remedy}`
          : !institutionId &&
            order &&
            (order.length > 1 || criteriaOf(rule).length > 0) &&
            say`The group “${name}” came with a ranking, so this program cannot go by a rule. Let it rank by hand, or remove the group.`;
      return text ? { program, text } : [];
    });
  });
}

async function findRefusedByMethod(tx: Transaction, setup: Setup): Promise<Fault[]> {
  const { cycle, programs, groups } = setup;
  const { label, programsRank, optimises } = mechanismOf(cycle);
  if (programsRank) return [];
  const say = sayIn(cycle);
  const rows = await tx.$queryRaw<{ id: string }[]>`
    SELECT p.id FROM "Program" p JOIN "RankingList" l ON l."programId" = p.id
    WHERE p."cycleId" = ${cycle.id} AND l.submitted -> 1 IS NOT NULL`;
  const ordered = new Set(rows.map(({ id }) => id));
  const orders = await readGroupLists(tx, cycle.id);
  const rankers = new Set([
    ...programs.filter(({ id, rule }) => rule.method === "hand" && ordered.has(id)),
    ...groups
      .filter(({ id, capacity }) => capacity !== null && (orders.get(id)?.length ?? 0) > 1)
      .flatMap((group) => group.programs.filter(({ rule }) => rule.method === "hand")),
  ]);
  const { applicants, pairs } = MOST_WITH_MINIMUMS;
  const sized = programs.filter(({ minimum }) => minimum > 1);
  const isTooLarge =
    optimises &&
    sized.length > 0 &&
    ((await tx.applicant.count({ where: { cycleId: cycle.id } })) > applicants ||
      (await tx.application.count({ where: { program: { cycleId: cycle.id } } })) > pairs);
  return [
    ...[...rankers].map((program) => ({
      program,
      text: say`The method “${label}” is for programs that do not rank, but its list or its group's puts applicants in order. Have everyone on it tied, let it take everyone, or choose another method while the cycle is a draft.`,
    })),
    ...(isTooLarge ? sized : []).map((program) => ({
      program,
      text: say`With minimum sizes, “${label}” takes at most ${formatCount(applicants)} applicants and ${formatCount(pairs)} applications. Remove the minimum, or choose another method while the cycle is a draft.`,
    })),
  ];
}

/** Lists that were imported before ties were forbidden may still have them. */
async function findTiesUnderReject(tx: Transaction, { cycle, programs }: Setup): Promise<Fault[]> {
  const rejecting = programs.filter(({ lastTie }) => lastTie === "reject");
  if (rejecting.length === 0 || cycle.applicantTies) return [];
  const [tied] = await tx.$queryRaw<{ name: string }[]>`
    SELECT a.name FROM "Applicant" a JOIN "RankingList" l ON l."applicantId" = a.id
    WHERE a."cycleId" = ${cycle.id} AND a."withdrawnAt" IS NULL
      AND jsonb_path_exists(l.submitted, '$[*][1]') ORDER BY a.code LIMIT 1`;
  if (!tied) return [];
  const text = `Rejecting a whole tie needs lists without ties, but ${tied.name}'s has one. Have it replaced, or choose another rule for ties.`;
  return rejecting.map((program) => ({ program, text }));
}

/** Refuses a list, just stored, that goes against the order of a loaded group around its program. */
export async function requireGroupOrder(tx: Transaction, programId: string): Promise<void> {
  const { cycleId, code } = await tx.program.findUniqueOrThrow({ where: { id: programId } });
  if ((await tx.programGroup.count({ where: { cycleId, programs: { has: code } } })) === 0) return;
  const faults = await findContradictions(tx, await readSetup(tx, cycleId));
  const own = faults.find(({ program }) => program.code === code);
  if (own) throw new UserError(faultInWords(own));
}

/** Those that can depend on the method, or on whether couples are allowed. */
export async function findMethodFaults(tx: Transaction, setup: Setup): Promise<Fault[]> {
  return [...findRuleFaults(setup), ...(await findRefusedByMethod(tx, setup))];
}

/** All that would keep the cycle's match from running if it closed now. */
export async function findFaults(tx: Transaction, cycleId: string): Promise<Fault[]> {
  const setup = await readSetup(tx, cycleId);
  return [
    ...(await findMethodFaults(tx, setup)),
    ...(await findContradictions(tx, setup)),
    ...(await findTiesUnderReject(tx, setup)),
  ];
}

export function faultsInWords([first, ...others]: readonly Fault[]): string {
  const elsewhere = new Set(others.map(({ program }) => program.code));
  elsewhere.delete(first.program.code);
  const more =
    elsewhere.size > 0 ? ` (${formatCount(elsewhere.size)} more cannot be matched either.)` : "";
  return faultInWords(first) + more;
}

export function newAmong(faults: readonly Fault[], known: readonly Fault[]): Fault[] {
  const keyOf = ({ program, text }: Fault): string => `${text} ${program.code}`;
  const keys = new Set(known.map(keyOf));
  return faults.filter((fault) => !keys.has(keyOf(fault)));
}

/**
 * Makes a change, and refuses it if it brings a fault. Those that were there before do not count,
 * so that they can be mended one at a time.
 */
export async function withoutNewFaults<Result>(
  tx: Transaction,
  cycleId: string,
  change: () => Promise<Result>,
): Promise<Result> {
  const known = await findFaults(tx, cycleId);
  const result = await change();
  const brought = newAmong(await findFaults(tx, cycleId), known);
  if (brought.length > 0) throw new UserError(faultsInWords(brought));
  return result;
}
