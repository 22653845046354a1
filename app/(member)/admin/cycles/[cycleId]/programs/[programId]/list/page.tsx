import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { NameCell } from "@/components/participants/name-cell";
import { DigestText } from "@/components/proofs/digest-text";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { formatNumber } from "@/components/ui/format";
import { PageHeader } from "@/components/ui/page-header";
import { PagedTable } from "@/components/ui/paged-table";
import { isSubmitted } from "@/lib/market/rankings/list-status";
import { getProgramCase } from "@/lib/office/desk/get-program-case";
import { getProgramVisit, type ListedApplicant } from "@/lib/office/desk/visit-program";
import { pageQuery } from "@/lib/platform/paging";
import { ON_THE_RECORD, VisitForm, VisitLine } from "../../../_cases/visit";
import { StatusBadge } from "../../../offers/status-badge";

export const metadata: Metadata = { title: "Its list" };

function resultOf({ result }: ListedApplicant, programCode: string): ReactNode {
  if (!result) return null;
  if (result.isWithdrawn) return <Badge>Withdrawn</Badge>;
  if (result.programCode === programCode) return <Badge tone="success">Placed here</Badge>;
  return result.programCode ? "Placed elsewhere" : <StatusBadge status={result.status} />;
}

export default async function ProgramListPage(
  props: PageProps<"cycleId" | "programId">,
): Promise<ReactNode> {
  const { cycleId, programId } = await props.params;
  const query = pageQuery.parse(await props.searchParams);
  const program = await load(getProgramCase, { cycleId, programId });
  const visit = await load(getProgramVisit, { cycleId, programId, query });
  const base = `/admin/cycles/${cycleId}`;
  const result = { header: "Result", cell: (row: ListedApplicant) => resultOf(row, program.code) };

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
        <PagedTable
          caption="The list"
          page={visit.page}
          search={query.q}
          rowKey={({ id }) => id}
          empty="The list is empty"
          columns={[
            {
              header: "Name",
              cell: ({ id, name, code }) => (
                <NameCell
                  name={
                    <Link href={`${base}/applicants/${id}`} className="link">
                      {name}
                    </Link>
                  }
                  detail={code === name ? null : code}
                />
              ),
            },
            {
              header: "Position",
              cell: ({ position, isTied }) => `${formatNumber(position)}${isTied ? " (tied)" : ""}`,
            },
            ...(visit.page.rows.some((row) => row.result) ? [result] : []),
          ]}
        />
      )}
      {visit?.receipt && (
        <p className="text-muted text-sm">
          Receipt: <DigestText value={visit.receipt} />
        </p>
      )}
    </div>
  );
}
