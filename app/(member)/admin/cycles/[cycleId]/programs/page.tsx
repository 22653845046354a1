import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { officeSay, officeTitle } from "@/app/_server/office-words";
import { ListStatusBadge } from "@/components/participants/list-status-badge";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { listCyclePrograms } from "@/lib/office/tables/list-cycle-programs";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { CycleTable } from "../_tables/cycle-table";

export const generateMetadata = officeTitle("Programs");

export default async function ProgramsPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const query = tableQuery(await props.searchParams);
  const say = await officeSay(cycleId);
  return (
    <>
      <PageHeader level={2} title={say("Programs")} />
      <CycleTable
        cycleId={cycleId}
        table="programs"
        caption={say("Programs")}
        page={await load(listCyclePrograms, { cycleId, query })}
        empty={
          <EmptyState
            title={say("No programs yet")}
            description={say("Add them to an institution, or many at once under Import.")}
          />
        }
        cells={{
          list: (row) => (
            <ListStatusBadge status={row.withdrawnAt ? "withdrawn" : row.listStatus} />
          ),
        }}
      />
    </>
  );
}
