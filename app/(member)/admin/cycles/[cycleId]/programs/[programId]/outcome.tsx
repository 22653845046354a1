import Link from "next/link";
import type { ReactNode } from "react";
import { NameCell } from "@/components/participants/name-cell";
import type { Column } from "@/components/ui/data-table";
import { Notice } from "@/components/ui/notice";
import { PagedTable } from "@/components/ui/paged-table";
import { Stat, StatGrid } from "@/components/ui/stat";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { disclosureOf } from "@/lib/core/disclosure";
import type { ProgramCase, ProgramResult, RosterRow } from "@/lib/office/desk/get-program-case";
import { StatusBadge } from "../../offers/status-badge";

const SEAT: Column<RosterRow> = { header: "Reserved seat", cell: (row) => row.reservedFor };
const ROUND: Column<RosterRow> = { header: "Round", align: "right", cell: (row) => row.round };

export function Figures(props: { program: ProgramCase; result: ProgramResult | null }): ReactNode {
  const { program, result } = props;
  const { seats, applications } = result ?? { ...program, seats: program.capacity };
  const perSeat = seats > 0 && `${Number((applications / seats).toFixed(1))} for each seat`;
  return (
    <StatGrid>
      <Stat
        label="Seats"
        value={seats}
        hint={seats !== program.capacity && `${program.capacity} at closing`}
      />
      <Stat label="Applications" value={applications} hint={applications > 0 && perSeat} />
      {result && <Stat label="Put it first" value={result.first} />}
      {result && <Stat label="Filled" value={result.filled} />}
      {result?.cutoff && (
        <Stat label="Cut-off" value={result.cutoff} hint="Open seats, in the match" />
      )}
    </StatGrid>
  );
}

export function Roster(props: {
  cycle: AdministeredCycle;
  result: ProgramResult;
  search: string;
}): ReactNode {
  const { cycle, result, search } = props;
  const { rows } = result.roster;
  return (
    <section className="flex flex-col gap-3">
      <h2 className="heading text-xl">Roster</h2>
      {disclosureOf(cycle).shows !== "where" && (
        <p className="text-muted text-sm">Only administrators can see this so far.</p>
      )}
      {result.closed && (
        <Notice tone="warning">It did not run: the match left it below its minimum size.</Notice>
      )}
      <PagedTable
        caption="Roster"
        page={result.roster}
        search={search}
        rowKey={({ id }) => id}
        empty="Nobody holds a seat here"
        columns={[
          {
            header: "Name",
            cell: ({ id, name, code }) => (
              <NameCell
                name={
                  <Link href={`/admin/cycles/${cycle.id}/applicants/${id}`} className="link">
                    {name}
                  </Link>
                }
                detail={code === name ? null : code}
              />
            ),
          },
          { header: "Status", cell: (row) => <StatusBadge status={row.status} /> },
          ...(rows.some((row) => row.reservedFor) ? [SEAT] : []),
          ...(rows.some((row) => row.round > 1) ? [ROUND] : []),
        ]}
      />
    </section>
  );
}
