import { isDeepStrictEqual } from "node:util";
import { programName } from "@/lib/core/names";
import { announce } from "@/lib/core/news/announce";
import type { Transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { groupsByProgram, readSetup, type Setup } from "./read-setup";

/** What each program's applicants have been promised, by its id. */
function promisesOf(setup: Setup): Map<string, unknown> {
  const around = groupsByProgram(setup);
  return new Map(
    setup.programs.map(({ id, code, reserves, lastTie, minimum }) => [
      id,
      [
        reserves.quotas.length > 0 && reserves,
        lastTie,
        minimum,
        around.get(code)?.map((group) => [group.id, group.capacity]),
      ],
    ]),
  );
}

/** In an open cycle, tells those concerned of whatever changed since `before`. */
export async function announceSeatRules(
  tx: Transaction,
  before: Setup,
  reason: string | undefined,
): Promise<void> {
  const { id: cycleId, state } = before.cycle;
  if (state !== "open") return;
  const after = await readSetup(tx, cycleId);
  const [was, is] = [promisesOf(before), promisesOf(after)];
  const ids = [...was.keys()].filter((id) => !isDeepStrictEqual(was.get(id), is.get(id)));
  if (ids.length === 0) return;
  if (!reason) {
    throw new UserError("The cycle is open, so give a reason. Those affected read it.", "reason");
  }
  const defaultsOf = ({ cycle }: Setup): unknown => [cycle.reserves, cycle.lastTie];
  if (!isDeepStrictEqual(defaultsOf(before), defaultsOf(after))) {
    return announce(tx, cycleId, { kind: "ruleChanged", reason });
  }
  const where = { id: { in: ids } };
  for (const program of await tx.program.findMany({ where, include: { institution: true } })) {
    const about = { subjectId: program.id, program: programName(program) };
    await announce(tx, cycleId, { kind: "programRuleChanged", ...about, reason });
  }
}
