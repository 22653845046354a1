import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { Stat, StatGrid } from "@/components/ui/stat";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { disclosureOf } from "@/lib/core/disclosure";
import type { ProgramCase, ProgramResult } from "@/lib/office/desk/get-program-case";
import { CycleTable } from "../../_tables/cycle-table";
import { StatusBadge } from "../../offers/status-badge";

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
      {result && <Stat label="Ranked it first" value={result.first} />}
      {result && <Stat label="Filled" value={result.filled} />}
      {result?.cutoff && (
        <Stat label="Cut-off" value={result.cutoff} hint="Score for an open seat, in the match" />
      )}
    </StatGrid>
  );
}

export function Roster(props: {
  cycle: AdministeredCycle;
  result: ProgramResult;
  programId: string;
}): ReactNode {
  const { cycle, result, programId } = props;
  return (
    <section className="flex flex-col gap-3">
      <h2 className="heading text-xl">Roster</h2>
      {disclosureOf(cycle).shows !== "where" && (
        <p className="text-muted text-sm">Only administrators can see this so far.</p>
      )}
      {result.closed && (
        <Notice tone="warning">It did not run: the match left it below its minimum size.</Notice>
      )}
      <CycleTable
        caption="Roster"
        cycleId={cycle.id}
        table="program-roster"
        part={programId}
        page={result.roster}
        empty="Nobody holds a seat here"
        cells={{ status: (row) => <StatusBadge status={row.status} /> }}
      />
    </section>
  );
}
