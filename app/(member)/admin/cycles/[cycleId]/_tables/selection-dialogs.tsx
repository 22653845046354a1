"use client";

import type { ReactNode } from "react";
import { useSay } from "@/components/cycles/words";
import { CountedMail } from "@/components/mail/counted-mail";
import { useSelection } from "@/components/table/selection";
import { ActionDialog } from "@/components/ui/action-dialog";
import type { ActionResult } from "@/components/ui/action-result";
import { CheckboxField } from "@/components/ui/checkbox-field";
import { countOf, formatNumber } from "@/components/ui/format";
import { InAnyState } from "@/components/ui/lock";
import { Notice } from "@/components/ui/notice";
import { Refusable } from "@/components/ui/refusable";
import { TextArea } from "@/components/ui/text-area";
import type { Selectable } from "@/lib/edge/tables/resolve-selection";
import { countSelectionMailAction, mailSelectionAction, withdrawSelectionAction } from "./actions";
import { MessageFields } from "./message-fields";

interface SelectionDialogsProps extends Selectable {
  cycleId: string;
  /** What those who are reminded still owe. Absent while nobody can owe anything. */
  owed?: "list" | "answer";
  /** Absent once nobody can be withdrawn. */
  mostWithdrawn?: number;
}

function SecretWarning(): ReactNode {
  return (
    <Notice tone="warning" title="This result is not public yet">
      <p>
        You chose them from a table that shows it. The message, or just who gets one, can give it
        away, and mail cannot be taken back.
      </p>
      <CheckboxField name="knowsOfSecret" label="Send it all the same" />
    </Notice>
  );
}

export function SelectionDialogs(props: SelectionDialogsProps): ReactNode {
  const { cycleId, named, showsSecret, owed, mostWithdrawn } = props;
  const { selection, onClear } = useSelection();
  const say = useSay();
  const rows = countOf(selection.count, say(named.slice(0, -1)), say(named));
  const readers = named === "applicants" ? rows : `the staff of ${rows}`;

  function dialog(
    purpose: "invite" | "remind" | "write" | "withdraw",
    words: Record<"trigger" | "title" | "description" | "submitLabel", string>,
    fields?: ReactNode,
  ): ReactNode {
    const withdraws = purpose === "withdraw";
    async function act(form: FormData): Promise<ActionResult> {
      const result = await (withdraws ? withdrawSelectionAction : mailSelectionAction)(form);
      if (result.ok) onClear();
      return result;
    }
    return (
      <ActionDialog
        {...words}
        triggerLabel={`${words.trigger} the selection`}
        size="sm"
        danger={withdraws}
        action={act}
        values={{ cycleId, purpose, selection: JSON.stringify(selection) }}
      >
        {fields}
        <CountedMail
          count={countSelectionMailAction}
          input={{ cycleId, purpose, selection }}
          isOnlyMail={!withdraws}
        />
        {showsSecret && <SecretWarning />}
      </ActionDialog>
    );
  }

  return (
    <>
      {dialog("invite", {
        trigger: "Invite",
        title: `Invite ${readers}?`,
        description: "Each who has not joined gets a new link. Earlier links keep working.",
        submitLabel: "Send invitations",
      })}
      {owed &&
        dialog("remind", {
          trigger: "Remind",
          title: `Remind ${readers}?`,
          description: `Only those whose ${owed} is still due get a reminder.`,
          submitLabel: "Send reminders",
        })}
      <InAnyState>
        {dialog(
          "write",
          {
            trigger: "Write to",
            title: `Write to ${readers}`,
            description: "Each gets their own copy, and sees no other address.",
            submitLabel: "Send message",
          },
          <MessageFields />,
        )}
      </InAnyState>
      {mostWithdrawn && (
        <Refusable
          size="sm"
          label="Withdraw"
          reason={
            selection.count > mostWithdrawn
              ? `At most ${formatNumber(mostWithdrawn)} at once.`
              : null
          }
        >
          {dialog(
            "withdraw",
            {
              trigger: "Withdraw",
              title: `Withdraw ${rows}?`,
              description: `${named === "applicants" ? "They will not be placed." : "They take nobody."} They can only be reinstated one by one.`,
              submitLabel: `Withdraw ${rows}`,
            },
            <TextArea
              name="reason"
              label="Reason"
              hint={say(
                named === "applicants" ? "For the audit log." : "Their applicants read this.",
              )}
              rows={2}
              required
            />,
          )}
        </Refusable>
      )}
    </>
  );
}
