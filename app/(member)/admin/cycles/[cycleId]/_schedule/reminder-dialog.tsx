import type { ReactNode } from "react";
import { WillMail } from "@/app/(member)/_mail/will-mail";
import { load } from "@/app/_server/load";
import { officeSay } from "@/app/_server/office-words";
import { ActionDialog } from "@/components/ui/action-dialog";
import { LocalTime } from "@/components/ui/local-time";
import { lastRemindedAt } from "@/lib/office/cycles/send-reminder";
import { IfPossible } from "../if-possible";
import { sendReminderAction } from "./actions";

export async function ReminderDialog({ cycleId }: { cycleId: string }): Promise<ReactNode> {
  const last = await load(lastRemindedAt, { cycleId });
  const say = await officeSay(cycleId);
  return (
    <IfPossible cycleId={cycleId} step="remind" label="Send reminders">
      <ActionDialog
        trigger="Send reminders"
        title="Send reminders?"
        description={say(
          "They go to every applicant and institution who has not submitted, or has edited since. Programs with new applicants to rank get one too.",
        )}
        submitLabel="Send now"
        action={sendReminderAction}
        values={{ cycleId }}
      >
        {last && (
          <p className="text-sm">
            The last went out on <LocalTime value={last} />.
          </p>
        )}
        <WillMail of="reminder" />
      </ActionDialog>
    </IfPossible>
  );
}
