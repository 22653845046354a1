import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { RuleWords } from "@/components/fields/rule-words";
import { ListStatusBadge } from "@/components/participants/list-status-badge";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { countOf } from "@/components/ui/format";
import { LocalTime } from "@/components/ui/local-time";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { getRule } from "@/lib/market/choice/get-rules";
import { isSubmitted } from "@/lib/market/rankings/list-status";
import type { ProgramCase } from "@/lib/office/desk/get-program-case";

interface ProgramProps {
  cycle: AdministeredCycle;
  program: ProgramCase;
}

export async function ChoiceCard({ cycle, program }: ProgramProps): Promise<ReactNode> {
  const { id: programId, listStatus, submittedAt, submittedBy } = program;
  const { inWords } = await load(getRule, { cycleId: cycle.id, programId });
  const base = `/admin/cycles/${cycle.id}`;
  return (
    <Card
      title="How it chooses"
      actions={
        isBeforeClosing(cycle) && (
          <ButtonLink variant="secondary" size="sm" href={`${base}/selection/${programId}`}>
            Change the rule
          </ButtonLink>
        )
      }
    >
      <RuleWords rule={inWords} />
      <div className="flex flex-wrap items-center gap-x-3 gap-y-2 border-t pt-4 text-sm">
        <ListStatusBadge status={listStatus} />
        <p className="text-muted min-w-0 flex-1 basis-40">
          {listStatus === "by-rule" ? (
            "There is nothing to submit."
          ) : submittedAt ? (
            <>
              <LocalTime value={submittedAt} format="short" />
              {submittedBy && `, by ${submittedBy}`}
            </>
          ) : (
            "Without a submitted list it takes nobody."
          )}
        </p>
        {isSubmitted(listStatus) && (
          <ButtonLink variant="secondary" size="sm" href={`${base}/programs/${programId}/list`}>
            See its list
          </ButtonLink>
        )}
      </div>
    </Card>
  );
}

export function SeatsCard({ cycle, program }: ProgramProps): ReactNode {
  const { capacity, seatRules, revertsToName, code } = program;
  const search = new URLSearchParams({ q: code });
  const rules = [
    seatRules.length > 0
      ? `It has ${countOf(capacity, "seat")}.`
      : `It has ${countOf(capacity, "seat")}, with none reserved.`,
    ...seatRules,
    ...(revertsToName ? [`Unfilled seats go to ${revertsToName}.`] : []),
  ];
  return (
    <Card
      title="Seats"
      actions={
        isBeforeClosing(cycle) && (
          <ButtonLink
            variant="secondary"
            size="sm"
            href={`/admin/cycles/${cycle.id}/seats?${search}`}
          >
            Change the seat rules
          </ButtonLink>
        )
      }
    >
      <div className="space-y-1.5 text-sm">
        {rules.map((rule) => (
          <p key={rule}>{rule}</p>
        ))}
      </div>
    </Card>
  );
}
