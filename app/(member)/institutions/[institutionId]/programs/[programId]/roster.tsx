import type { ReactNode } from "react";
import { DataTable } from "@/components/ui/data-table";
import { countOf } from "@/components/ui/format";
import { PageHeader } from "@/components/ui/page-header";
import type { RosterEntry } from "@/lib/results/get-roster";

export function Roster(props: { roster: RosterEntry[]; capacity: number }): ReactNode {
  const { roster, capacity } = props;
  return (
    <section className="mb-4 space-y-4">
      <PageHeader
        level={2}
        title="Your roster"
        description={`${roster.length} of ${countOf(capacity, "seat")} filled.`}
      />
      <DataTable
        caption="Roster"
        rows={roster}
        rowKey={(entry) => entry.code}
        empty="Nobody was placed here"
        columns={[
          { header: "Name", cell: (entry) => entry.name },
          { header: "Id", cell: (entry) => entry.code },
          { header: "Email", cell: (entry) => entry.email },
        ]}
      />
    </section>
  );
}
