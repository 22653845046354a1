import type { ReactNode } from "react";
import { WillMail } from "@/app/(member)/_mail/will-mail";
import { load, type PageProps } from "@/app/_server/load";
import { officeTitle } from "@/app/_server/office-words";
import { ActionDialog } from "@/components/ui/action-dialog";
import { FileField } from "@/components/ui/file-field";
import { PageHeader } from "@/components/ui/page-header";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { listStandings } from "@/lib/office/desk/list-standings";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { CycleTable } from "../../_tables/cycle-table";
import { importAnswersAction } from "../actions";
import { StatusBadge } from "../status-badge";

export const generateMetadata = officeTitle("Where applicants stand");

function ImportAnswers({ cycleId }: { cycleId: string }): ReactNode {
  return (
    <ActionDialog
      trigger="Import answers"
      title="Import answers"
      description="All of them are recorded, or none. A decline cannot be taken back."
      submitLabel="Record the answers"
      action={importAnswersAction}
      values={{ cycleId }}
    >
      <p className="text-sm">
        <a download href={`/admin/cycles/${cycleId}/offers/sheet`} className="link">
          Download the sheet of open offers
        </a>
        , and write accept, wait or decline under “answer”. Empty answers are skipped.
      </p>
      <FileField
        name="file"
        label="File"
        accept=".csv,.xlsx"
        hint="CSV or a workbook, up to 7 MB."
        required
      />
      <WillMail of="answers" lead="Each new answer is confirmed by mail. At most" />
    </ActionDialog>
  );
}

export default async function StandingsPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const [{ cycleId }, search] = await Promise.all([props.params, props.searchParams]);
  const query = tableQuery(search);
  const cycle = await load(getCycle, { cycleId });
  const page = await load(listStandings, { cycleId, query });
  const say = sayIn(cycle);
  return (
    <>
      <PageHeader
        level={2}
        title={say("Where applicants stand")}
        description={`Open someone to see their history${cycle.hasOffers ? ", enter an answer" : ""} or settle an appeal.`}
        actions={cycle.hasOffers && <ImportAnswers cycleId={cycleId} />}
      />
      <CycleTable
        cycleId={cycleId}
        table="standings"
        caption={say("Applicants")}
        page={page}
        empty={say("No applicants")}
        cells={{ status: (row) => <StatusBadge status={row.status} /> }}
      />
    </>
  );
}
