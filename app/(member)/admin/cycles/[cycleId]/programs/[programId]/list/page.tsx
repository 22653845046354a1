import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { ReceiptFold } from "@/components/proofs/receipt-fold";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { formatNumber } from "@/components/ui/format";
import { PageHeader } from "@/components/ui/page-header";
import { isSubmitted } from "@/lib/market/rankings/list-status";
import { getProgramCase } from "@/lib/office/desk/get-program-case";
import { getProgramVisit } from "@/lib/office/desk/visit-program";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { ON_THE_RECORD, VisitForm, VisitLine } from "../../../_cases/visit";
import { CycleTable } from "../../../_tables/cycle-table";

export const metadata: Metadata = { title: "Its list" };

export default async function ProgramListPage(
  props: PageProps<"cycleId" | "programId">,
): Promise<ReactNode> {
  const { cycleId, programId } = await props.params;
  const query = tableQuery(await props.searchParams);
  const program = await load(getProgramCase, { cycleId, programId });
  const visit = await load(getProgramVisit, { cycleId, programId, query });
  const base = `/admin/cycles/${cycleId}`;

  return (
    <div className="flex max-w-3xl flex-col gap-6">
      <PageHeader
        level={2}
        back={{ href: `${base}/programs/${programId}`, label: program.name }}
        title={program.listStatus === "by-rule" ? "The list that its rule makes" : "Its list"}
        description={visit ? <VisitLine visit={visit} /> : ON_THE_RECORD}
      />
      {!isSubmitted(program.listStatus) ? (
        <EmptyState title="It has submitted no list" />
      ) : !visit ? (
        <Card>
          <VisitForm
            ownerId={programId}
            label="Show the list"
            hint="Its staff can read this, with your name."
          />
        </Card>
      ) : (
        // Without a table's name it has no file: a visit is for looking.
        <CycleTable
          caption="The list"
          cycleId={cycleId}
          page={visit.page}
          empty="The list is empty"
          cells={{
            position: ({ position, isTied }) =>
              `${formatNumber(position)}${isTied ? " (tied)" : ""}`,
          }}
        />
      )}
      {visit && <ReceiptFold receipt={visit.receipt} />}
    </div>
  );
}
