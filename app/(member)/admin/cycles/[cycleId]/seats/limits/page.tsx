import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { NameCell } from "@/components/participants/name-cell";
import { ActionDialog } from "@/components/ui/action-dialog";
import { PagedTable } from "@/components/ui/paged-table";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { listSeatRules, type InstitutionSeats } from "@/lib/market/seats/get-seat-rules";
import { pageOf, pageQuery } from "@/lib/platform/paging";
import { removeGroupAction } from "../actions";
import { ReasonField } from "../reason-field";
import { LimitAllDialog, LimitDialog } from "./limit-dialogs";

export const metadata: Metadata = { title: "Shared limits" };

type Row = InstitutionSeats & { isGroup?: true };

export default async function LimitsPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const query = pageQuery.parse(await props.searchParams);
  const cycle = await load(getCycle, { cycleId });
  const { institutions, groups, programs } = await load(listSeatRules, { cycleId });
  const say = sayIn(cycle);
  const canEdit = isBeforeClosing(cycle);
  const isOpen = cycle.state === "open";
  const seatsAt = new Map(programs.map(({ id, capacity }) => [id, capacity]));
  const rows: Row[] = [
    ...groups.map(({ id: name, capacity, programs: codes }): Row => ({
      name,
      capacity,
      isGroup: true,
      oneList: true,
      programs: codes.filter((code) => seatsAt.has(code)).length,
      seats: codes.reduce((sum, code) => sum + (seatsAt.get(code) ?? 0), 0),
      submittedLists: 0,
    })),
    ...institutions,
  ];
  const hasLists = institutions.some(
    ({ oneList, submittedLists }) => !oneList && submittedLists > 0,
  );

  function buttons(row: Row): ReactNode {
    if (!row.isGroup) return <LimitDialog cycleId={cycleId} isOpen={isOpen} institution={row} />;
    return (
      <ActionDialog
        trigger="Remove"
        triggerLabel={`Remove the group ${row.name}`}
        variant="quiet"
        size="sm"
        danger
        title={`Remove the group ${row.name}?`}
        description={say(
          "Its programs stay, without this limit. To change it instead, load the market again.",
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
    <PagedTable
      caption="Shared limits"
      page={await pageOf(rows, query, ({ name }) => name)}
      search={query.q}
      filters={
        canEdit && institutions.length > 1 && <LimitAllDialog {...{ cycleId, isOpen, hasLists }} />
      }
      rowKey={({ name, isGroup }) => `${isGroup} ${name}`}
      empty={say("No institutions yet")}
      columns={[
        {
          header: say(groups.length > 0 ? "Institution or group" : "Institution"),
          cell: ({ name, isGroup }) => (
            <NameCell name={name} detail={isGroup && "A group that came with a market"} />
          ),
        },
        {
          header: "Lists",
          cell: ({ oneList }) => (oneList ? "One for all" : say("One per program")),
        },
        { header: say("Programs"), align: "right", cell: (row) => row.programs },
        { header: "Seats", align: "right", cell: (row) => row.seats },
        { header: "Limit", align: "right", cell: (row) => row.capacity ?? "None" },
        ...(canEdit
          ? [{ header: "Actions", hideHeader: true, align: "right" as const, cell: buttons }]
          : []),
      ]}
    />
  );
}
