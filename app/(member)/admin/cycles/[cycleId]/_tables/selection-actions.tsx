import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { requireActor } from "@/app/_server/session";
import { may } from "@/lib/core/authorise";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import type { TableName } from "@/lib/edge/tables/read-table";
import { getSelectable } from "@/lib/edge/tables/resolve-selection";
import { MOST_WITHDRAWN } from "@/lib/market/participants/withdraw-many";
import { debtorsIn } from "@/lib/office/messages/group";
import { SelectionDialogs } from "./selection-dialogs";

/** What can be done now to a selection in this table. `null` if nothing, as for one who only reads. */
export async function selectionActionsOf(cycleId: string, table: TableName): Promise<ReactNode> {
  const selectable = await load(getSelectable, { cycleId, table });
  if (!selectable || !may(await requireActor(), "change", cycleId)) return null;
  const cycle = await load(getCycle, { cycleId });
  const { named } = selectable;
  const owed = cycle.state === "open" ? "list" : named === "applicants" ? "answer" : undefined;
  return (
    <SelectionDialogs
      {...selectable}
      cycleId={cycleId}
      owed={debtorsIn({ ...cycle, seed: null }) ? owed : undefined}
      mostWithdrawn={
        isBeforeClosing(cycle) && named !== "institutions" ? MOST_WITHDRAWN : undefined
      }
    />
  );
}
