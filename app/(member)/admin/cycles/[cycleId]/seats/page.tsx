import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { NameCell } from "@/components/participants/name-cell";
import { Card } from "@/components/ui/card";
import type { Column } from "@/components/ui/data-table";
import { DescriptionList } from "@/components/ui/description-list";
import { PagedTable } from "@/components/ui/paged-table";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import {
  describeQuotas,
  describeReserves,
  LAST_TIES,
  ORDERS,
} from "@/lib/core/seats/describe-seats";
import { seatRulesOf } from "@/lib/core/seats/seat-rules";
import { listSeatRules, type ProgramSeats } from "@/lib/market/seats/get-seat-rules";
import { pageOf, pageQuery } from "@/lib/platform/paging";
import { DefaultSeatsDialog, ProgramSeatsDialog } from "./seat-dialogs";

export const metadata: Metadata = { title: "Seats" };

export default async function SeatsPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const query = pageQuery.parse(await props.searchParams);
  const cycle = await load(getCycle, { cycleId });
  const { default: byDefault, traits, programs } = await load(listSeatRules, { cycleId });
  const say = sayIn(cycle);
  const canEdit = isBeforeClosing(cycle);
  const shared = { cycleId, byDefault, traits, isOpen: cycle.state === "open" };
  const actions: Column<ProgramSeats> = {
    header: "Actions",
    hideHeader: true,
    align: "right",
    cell: (program) => <ProgramSeatsDialog {...shared} program={program} />,
  };

  function reserved(program: ProgramSeats): ReactNode {
    const { reserves } = seatRulesOf(program, cycle);
    const quotas = describeQuotas(reserves, traits, program.capacity).join(", ");
    if (!quotas || !reserves.order) return "None";
    return (
      <NameCell
        name={quotas}
        detail={program.reserves ? ORDERS[reserves.order].label : "By default"}
      />
    );
  }

  return (
    <>
      <Card title="The default" actions={canEdit && <DefaultSeatsDialog {...shared} />}>
        <DescriptionList
          items={[
            {
              label: "Seats",
              value: describeReserves(byDefault.reserves, traits) ?? "None are reserved.",
            },
            { label: "The last seat", value: LAST_TIES[byDefault.lastTie].explanation },
          ]}
        />
      </Card>
      <PagedTable
        caption={say("Programs")}
        page={await pageOf(
          programs,
          query,
          (each) => `${each.name} ${each.id} ${each.institution}`,
        )}
        search={query.q}
        rowKey={({ id }) => id}
        empty={say("No programs yet")}
        columns={[
          {
            header: say("Program"),
            cell: ({ name, institution }) => <NameCell name={name} detail={institution} />,
          },
          { header: "Reserved", wide: true, cell: reserved },
          { header: "Last tie", cell: (row) => LAST_TIES[seatRulesOf(row, cycle).lastTie].label },
          { header: "Seats", align: "right", cell: (row) => row.capacity },
          { header: "Minimum", align: "right", cell: (row) => row.minimum || "None" },
          ...(canEdit ? [actions] : []),
        ]}
      />
    </>
  );
}
