import { Check } from "lucide-react";
import type { ReactNode } from "react";
import { Say } from "@/components/cycles/words";
import { RuleFold } from "@/components/fields/rule-words";
import { ActionDialog } from "@/components/ui/action-dialog";
import { ActionForm } from "@/components/ui/action-form";
import { Badge } from "@/components/ui/badge";
import { countOf } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { SubmitButton } from "@/components/ui/submit-button";
import { programName } from "@/lib/core/names";
import type { ProgramListing } from "@/lib/market/applications/browse-programs";
import { addToListAction, applyAction, withdrawApplicationAction } from "./actions";

interface ProgramCardProps {
  cycleId: string;
  program: ProgramListing;
  isOpen: boolean;
  mayApply: boolean;
}

export function ProgramCard({ cycleId, program, isOpen, mayApply }: ProgramCardProps): ReactNode {
  const { name, institution, city, capacity, description, applied, isOnDraft } = program;
  const ranksToApply = isOnDraft !== undefined;
  const values = { cycleId, programId: program.id };
  const fullName = programName(program);
  return (
    <li className="bg-surface shadow-card flex min-w-0 flex-col gap-2 rounded-2xl border p-4 sm:gap-3 sm:p-5">
      <div className="space-y-0.5">
        <h2 className="heading text-lg">{name}</h2>
        {institution !== name && <p className="text-sm font-medium">{institution}</p>}
        <p className="text-muted text-sm">
          {[city, countOf(capacity, "seat")].filter(Boolean).join(" · ")}
        </p>
      </div>
      {description && <p className="text-muted text-sm whitespace-pre-line">{description}</p>}
      {program.seatRules.map((sentence) => (
        <p key={sentence} className="text-sm">
          {sentence}
        </p>
      ))}
      {program.rule && <RuleFold rule={program.rule} />}
      {program.ineligible && (
        <Notice tone="warning" title="As things stand, you are not eligible">
          {program.ineligible}
        </Notice>
      )}
      <div className="mt-auto flex items-center justify-between gap-2 pt-1 empty:hidden">
        {applied && (
          <Badge tone="success">
            <Check className="size-3.5" />
            Applied
          </Badge>
        )}
        {isOnDraft && !applied && <Badge tone="warning">On your list, not submitted</Badge>}
        {isOpen && applied && !ranksToApply && (
          <ActionDialog
            trigger="Withdraw"
            triggerLabel={`Withdraw from ${fullName}`}
            variant="quiet"
            size="sm"
            title="Withdraw this application?"
            description={
              <>
                {fullName} <Say>will no longer see you among its applicants.</Say>{" "}
                {mayApply
                  ? "You can apply again until applications close."
                  : "Applications have closed, so you cannot apply again."}
              </>
            }
            submitLabel="Withdraw application"
            action={withdrawApplicationAction}
            values={values}
          />
        )}
        {isOpen && (mayApply || applied) && isOnDraft === false && (
          <ActionForm action={addToListAction} values={values}>
            <SubmitButton
              variant="secondary"
              size="sm"
              aria-label={`Add to your list: ${fullName}`}
            >
              Add to your list
            </SubmitButton>
          </ActionForm>
        )}
        {mayApply && !applied && !ranksToApply && (
          <ActionForm action={applyAction} values={values}>
            <SubmitButton variant="secondary" size="sm" aria-label={`Apply to ${fullName}`}>
              Apply
            </SubmitButton>
          </ActionForm>
        )}
      </div>
    </li>
  );
}
