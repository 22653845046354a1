import { authorise } from "@/lib/core/authorise";
import type { CycleRequest } from "@/lib/core/cycles/cycle-request";
import { BEFORE_CLOSING, lockCycle } from "@/lib/core/cycles/lock-cycle";
import { fromMarket } from "@/lib/formats/sheets/contents";
import { withoutRuledLists } from "@/lib/market/choice/check-imported-lists";
import type { Market } from "@/lib/matching/market";
import { transaction } from "@/lib/platform/database";
import { UserError } from "@/lib/platform/errors";
import { checkContents, checkRules } from "./check-contents";
import { checkLinks } from "./check-links";
import { planImport } from "./plan-import";
import { readKnown } from "./read-known";
import { IMPORT_TIMEOUT_MS, writePlan } from "./write-plan";

/** Adds a validated market's members to a cycle and submits their lists, without a preview. */
export async function loadMarket(request: CycleRequest & { market: Market }): Promise<void> {
  const { actor, cycleId, market } = request;
  authorise(actor, "change", cycleId);
  const contents = fromMarket(market);
  const [problem] = checkContents(contents);
  if (problem) throw new UserError(problem.cause);
  await transaction(
    async (tx) => {
      const cycle = await lockCycle(tx, cycleId, BEFORE_CLOSING, "exclusive");
      const known = await readKnown(tx, cycleId);
      const ruled = await withoutRuledLists(tx, cycle, contents, known);
      const [misfit] = [
        ...ruled.problems,
        ...checkRules(ruled.contents, cycle),
        ...checkLinks(contents, known, cycle),
      ];
      if (misfit) throw new UserError([misfit.cause, misfit.suggestion].join(" ").trim());
      const { plan } = planImport(ruled.contents, known);
      await writePlan(tx, { actor, cycleId, plan });
    },
    { timeoutMs: IMPORT_TIMEOUT_MS },
  );
}
