import type { ReactNode } from "react";
import { DeleteEntry } from "@/app/(member)/admin/cycles/[cycleId]/_cases/delete-entry";
import { CorrectionDialog } from "@/app/(member)/admin/cycles/[cycleId]/_corrections/correction-dialog";
import { OpenListDialog } from "@/app/(member)/admin/cycles/[cycleId]/verification/open-list-dialog";
import { load } from "@/app/_server/load";
import { requireActor } from "@/app/_server/session";
import { ListStatusBadge } from "@/components/participants/list-status-badge";
import { WithdrawalDialog } from "@/components/participants/withdrawal-dialog";
import { Table } from "@/components/table/table";
import { ButtonLink } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { may } from "@/lib/core/authorise";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import { sayIn } from "@/lib/core/cycles/say";
import type { InstitutionView } from "@/lib/market/participants/get-institution";
import { listPrograms, type ProgramRow } from "@/lib/market/participants/list-programs";
import { isSubmitted } from "@/lib/market/rankings/list-status";
import type { TableQuery } from "@/lib/platform/tables/table-query";
import { reinstateProgramAction, withdrawProgramAction } from "./actions";
import { ProgramDialog } from "./program-dialog";
import { ReversionDialog } from "./reversion-dialog";

const STAGES = {
  draft: { button: "View", advice: "Check each program’s seats before the cycle opens." },
  open: {
    button: "Rank applicants",
    advice:
      "Rank each program’s applicants and submit its list. A program with no submitted list takes nobody.",
  },
  closed: { button: "View list", advice: "Each program’s last submitted list is in the match." },
  abandoned: { button: "View list", advice: "No list counts any more." },
  whether: { button: "View result", advice: "See how many seats each program filled." },
  published: { button: "View roster", advice: "The roster of each program is ready." },
};

const BY_RULE = "Nobody is ranked by hand here, so there is no list for you to submit.";

const TO_COORDINATORS =
  "Rank each program’s applicants. A list counts only once a director submits it.";

export async function ProgramsSection(props: {
  institution: InstitutionView;
  query: TableQuery;
}): Promise<ReactNode> {
  const { id: institutionId, cycle, role, canManage } = props.institution;
  const isAdministrator = may(await requireActor(), "change", cycle.id);
  const programs = await load(listPrograms, { institutionId, query: props.query });
  const isOffice = may(await requireActor(), "read", cycle.id);
  const canEdit = canManage && isBeforeClosing(cycle);
  const say = sayIn(cycle);
  const { button, advice } = STAGES[cycle.shows === "whether" ? "whether" : cycle.state];
  const allByRule =
    programs.total > 0 && programs.rows.every(({ listStatus }) => listStatus === "by-rule");

  const areAllShown = !props.query.q && programs.total === programs.rows.length;
  const hasReceivers = isAdministrator || !areAllShown || programs.total > 1;
  const offersReversion = props.institution.mayPassSeats && hasReceivers;

  function buttons(program: ProgramRow): ReactNode {
    const byRule = program.listStatus === "by-rule";
    const isDone = cycle.state === "open" && (byRule || program.listStatus === "submitted");
    const isDue = cycle.state === "published" || (cycle.state === "open" && !isDone);
    const label =
      byRule && cycle.state !== "published"
        ? say("View applicants")
        : isDone
          ? "View list"
          : say(button);
    return (
      <div className="flex flex-wrap gap-1 sm:justify-end">
        {role && (
          <ButtonLink
            size="sm"
            className="max-sm:min-h-10 max-sm:w-full"
            variant={isDue && !program.withdrawnAt ? "primary" : "secondary"}
            href={`/institutions/${institutionId}/programs/${program.id}`}
            aria-label={`${label}: ${program.name}`}
          >
            {label}
          </ButtonLink>
        )}
        {isAdministrator && !role && isSubmitted(program.listStatus) && (
          <OpenListDialog owner={{ id: program.id, name: program.name }} />
        )}
        {canEdit && <ProgramDialog institutionId={institutionId} program={program} />}
        {isAdministrator && !canEdit && (
          <CorrectionDialog kind="program" id={program.id} name={program.name} />
        )}
        {canEdit && !program.withdrawnAt && (offersReversion || program.revertsTo) && (
          <ReversionDialog
            program={program}
            siblings={programs.rows}
            isByName={!isAdministrator && areAllShown}
          />
        )}
        {canEdit && (isAdministrator || !program.withdrawnAt) && (
          <WithdrawalDialog
            kind="program"
            participant={program}
            withdraw={withdrawProgramAction}
            reinstate={reinstateProgramAction}
          />
        )}
        {canEdit && isAdministrator && program.applications === 0 && (
          <DeleteEntry inRow cycleId={cycle.id} kind="program" participant={program} />
        )}
      </div>
    );
  }

  return (
    <section className="space-y-4">
      <PageHeader
        level={2}
        title={say("Programs")}
        description={
          role && allByRule && cycle.state !== "published"
            ? BY_RULE
            : role === "coordinator" && cycle.state === "open"
              ? say(TO_COORDINATORS)
              : role && say(advice)
        }
        actions={canEdit && <ProgramDialog institutionId={institutionId} />}
      />
      <Table
        caption={say("Programs")}
        source={{ table: "own-programs", of: institutionId }}
        page={programs}
        empty={say("No programs yet")}
        cells={{
          list: (row) => (
            <ListStatusBadge status={row.withdrawnAt ? "withdrawn" : row.listStatus} />
          ),
        }}
        linkOf={({ key }, { id }) =>
          key === "name" && isOffice ? `/admin/cycles/${cycle.id}/programs/${id}` : undefined
        }
        actions={buttons}
      />
    </section>
  );
}
