import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { ActionDialog } from "@/components/ui/action-dialog";
import { Refusable } from "@/components/ui/refusable";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { listSeatRules } from "@/lib/market/seats/get-seat-rules";
import { seatBars } from "@/lib/market/seats/seat-bars";
import { limitsTable, type LimitRow } from "@/lib/office/tables/seat-tables";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { CycleTable } from "../../_tables/cycle-table";
import { removeGroupAction } from "../actions";
import { ReasonField } from "../reason-field";
import { LimitAllDialog, LimitDialog } from "./limit-dialogs";

export const metadata: Metadata = { title: "Shared limits" };

export default async function LimitsPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const query = tableQuery(await props.searchParams);
  const cycle = await load(getCycle, { cycleId });
  const rules = await load(listSeatRules, { cycleId });
  const { institutions } = rules;
  const say = sayIn(cycle);
  const canEdit = isBeforeClosing(cycle);
  const isOpen = cycle.state === "open";
  const bars = seatBars(cycle, rules);
  const hasLists = institutions.some(
    ({ oneList, submittedLists }) => !oneList && submittedLists > 0,
  );

  function buttons(row: LimitRow): ReactNode {
    if (!row.isGroup)
      return (
        <LimitDialog
          cycleId={cycleId}
          isOpen={isOpen}
          institution={row}
          bar={bars.ofLimit(row.name)}
        />
      );
    return (
      <ActionDialog
        trigger="Remove"
        triggerLabel={`Remove the group ${row.name}`}
        variant="quiet"
        size="sm"
        danger
        title={`Remove the group ${row.name}?`}
        description={say(
          "Its programs stay, without this limit. To change it instead, import it again.",
        )}
        submitLabel="Remove group"
        action={removeGroupAction}
        values={{ cycleId, id: row.name }}
      >
        <ReasonField isOpen={isOpen} of="programs" group={row.name} />
      </ActionDialog>
    );
  }

  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-3">
        <p className="text-muted max-w-xl text-sm">
          {say(
            "A shared limit is the most applicants that an institution’s programs take together.",
          )}
        </p>
        {canEdit && institutions.length > 1 && (
          <Refusable reason={bars.ofLimit()} label="Set one limit for all">
            <LimitAllDialog {...{ cycleId, isOpen, hasLists }} />
          </Refusable>
        )}
      </div>
      <CycleTable
        cycleId={cycleId}
        table="limits"
        caption="Shared limits"
        page={limitsTable(cycle, rules, query)}
        empty={say("No institutions yet")}
        actions={
          canEdit ? (row) => <div className="flex sm:justify-end">{buttons(row)}</div> : undefined
        }
      />
    </>
  );
}
