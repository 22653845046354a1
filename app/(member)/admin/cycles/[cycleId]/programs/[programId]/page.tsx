import Link from "next/link";
import type { ReactNode } from "react";
import {
  reinstateProgramAction,
  withdrawProgramAction,
} from "@/app/(member)/institutions/[institutionId]/actions";
import { ProgramDialog } from "@/app/(member)/institutions/[institutionId]/program-dialog";
import { load, type PageProps } from "@/app/_server/load";
import { officeTitle } from "@/app/_server/office-words";
import { ListStatusBadge } from "@/components/participants/list-status-badge";
import { WithdrawalDialog } from "@/components/participants/withdrawal-dialog";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { countOf } from "@/components/ui/format";
import { PageHeader } from "@/components/ui/page-header";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { getInstitution, type InstitutionView } from "@/lib/market/participants/get-institution";
import {
  getProgramCase,
  getProgramResult,
  type ProgramCase,
  type ProgramStep,
} from "@/lib/office/desk/get-program-case";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { CaseActions, CaseColumns } from "../../_cases/case-layout";
import { ContactDialogs } from "../../_cases/contact-dialogs";
import { DeleteEntry } from "../../_cases/delete-entry";
import { HistoryCard, type Happening } from "../../_cases/history-card";
import { CorrectionDialog } from "../../_corrections/correction-dialog";
import { Figures, Roster } from "./outcome";
import { ChoiceCard, SeatsCard } from "./rule-cards";

export const generateMetadata = officeTitle("Program");

function stepInWords({ kind, at, wave, seats, arrived, left }: ProgramStep): Happening {
  if (kind === "seats") return { at, what: `${countOf(seats ?? 0, "seat")} added` };
  const moves = [arrived > 0 && `${arrived} arrived`, left > 0 && `${left} left`];
  const what = kind === "wave" ? `Wave ${wave}` : "An exception";
  return { at, what: `${what}: ${moves.filter(Boolean).join(", ")}` };
}

function Actions({ program, canEdit }: { program: ProgramCase; canEdit: boolean }): ReactNode {
  const { id, cycleId, institutionId, name, withdrawnAt } = program;
  if (!canEdit) return <CorrectionDialog kind="program" id={id} name={name} />;
  return (
    <>
      <ProgramDialog institutionId={institutionId} program={program} />
      <WithdrawalDialog
        kind="program"
        participant={{ id, name, withdrawnAt }}
        withdraw={withdrawProgramAction}
        reinstate={reinstateProgramAction}
      />
      <DeleteEntry cycleId={cycleId} kind="program" participant={program} />
    </>
  );
}

function StaffCard({ institution }: { institution: InstitutionView }): ReactNode {
  const { id, staff } = institution;
  return (
    <Card
      id="staff"
      title="Staff"
      description={staff.length === 0 && "Nobody has been added."}
      actions={
        <ButtonLink variant="secondary" size="sm" href={`/institutions/${id}`}>
          Add or invite staff
        </ButtonLink>
      }
    >
      {staff.length > 0 && (
        <ul className="divide-y text-sm">
          {staff.map(({ id, name, email, role, hasJoined }) => (
            <li key={id} className="py-2.5 first:pt-0 last:pb-0">
              <p>
                <bdi className="font-medium">{name}</bdi>, {role}
              </p>
              <p className="text-muted wrap-anywhere">
                {email} · {hasJoined ? "Joined" : "Not joined"}
              </p>
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}

export default async function ProgramPage(
  props: PageProps<"cycleId" | "programId">,
): Promise<ReactNode> {
  const { cycleId, programId } = await props.params;
  const query = tableQuery(await props.searchParams);
  const [cycle, program, result] = await Promise.all([
    load(getCycle, { cycleId }),
    load(getProgramCase, { cycleId, programId }),
    load(getProgramResult, { cycleId, programId, query }),
  ]);
  const institution = await load(getInstitution, { institutionId: program.institutionId });

  return (
    <>
      <PageHeader
        level={2}
        back={{ href: `/admin/cycles/${cycleId}/programs`, label: sayIn(cycle)("Programs") }}
        title={<bdi>{program.name}</bdi>}
        badge={program.withdrawnAt && <ListStatusBadge status="withdrawn" />}
        description={
          <>
            <Link href={`/institutions/${institution.id}`} className="link">
              <bdi>{institution.name}</bdi>
            </Link>
            {program.city && " · "}
            <bdi>{program.city}</bdi> · Id <bdi>{program.code}</bdi>
          </>
        }
      />
      <CaseActions>
        <Actions program={program} canEdit={isBeforeClosing(cycle)} />
        <ContactDialogs
          contact={{ cycleId, to: "staff", id: institution.id }}
          name={`the staff of ${institution.name}`}
          mayInvite={institution.staff.some(({ hasJoined }) => !hasJoined)}
          getsMail={institution.staff.length > 0}
          owes={
            institution.cycle.state === "open" &&
            !["submitted", "by-rule"].includes(program.listStatus)
          }
        />
      </CaseActions>
      <Figures program={program} result={result} />
      <CaseColumns
        work={
          <>
            {result && <Roster cycle={cycle} result={result} programId={programId} />}
            <ChoiceCard cycle={cycle} program={program} />
            <SeatsCard cycle={cycle} program={program} />
          </>
        }
        record={
          <>
            <StaffCard institution={institution} />
            {program.description && (
              <Card title="Description">
                <p className="text-sm whitespace-pre-line">{program.description}</p>
              </Card>
            )}
            <HistoryCard
              cycleId={cycleId}
              about={[programId, program.listId]}
              name={program.name}
              since={program.steps.map(stepInWords)}
            />
          </>
        }
      />
    </>
  );
}
