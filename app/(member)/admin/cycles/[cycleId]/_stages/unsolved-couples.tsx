import type { ReactNode } from "react";
import { WillMail } from "@/app/(member)/_mail/will-mail";
import { ActionDialog } from "@/components/ui/action-dialog";
import { Card } from "@/components/ui/card";
import { TextField } from "@/components/ui/text-field";
import type { InvolvedCouple } from "@/lib/clearing/runs/separate-couples";
import { isolate } from "@/lib/core/names";
import { separateCoupleAction } from "../actions";

export function UnsolvedCouples(props: {
  cycleId: string;
  isProved: boolean;
  couples: InvolvedCouple[];
}): ReactNode {
  const { cycleId, isProved, couples } = props;
  const finding = isProved
    ? "It is proved that with these joint lists every matching is unstable."
    : "The search ended without one. One may still exist, but the same search would end the same way.";
  return (
    <Card
      title={isProved ? "No stable matching exists" : "No stable matching was found"}
      description={`${finding} These couples are involved. Reopen the cycle so that lists can change, or match one couple on their own lists and run again.`}
    >
      <ul className="divide-y">
        {couples.map(({ id, members }) => {
          const names = members.map(({ name, code }) => `${isolate(name)} (${code})`).join(" and ");
          return (
            <li key={id} className="flex flex-wrap items-center justify-between gap-3 py-3">
              <div className="min-w-0">
                <p className="font-medium">{names}</p>
                {members
                  .filter(({ hasOwnList }) => !hasOwnList)
                  .map(({ code, name }) => (
                    <p key={code} className="text-warning text-sm">
                      {name} submitted no list of their own, and would be unplaced.
                    </p>
                  ))}
              </div>
              <ActionDialog
                trigger="Match separately"
                danger
                title={`Match ${names} separately?`}
                description="They may be placed far apart. The lottery stays the same, everyone sees a new closing digest, and the decision is recorded."
                submitLabel="Separate and run"
                action={separateCoupleAction}
                values={{ cycleId, coupleId: id }}
              >
                <TextField name="reason" label="Reason" hint="Both are told this." required />
                <WillMail of="separation" coupleId={id} />
              </ActionDialog>
            </li>
          );
        })}
      </ul>
    </Card>
  );
}
