"use client";

import type { ReactNode } from "react";
import { WillMail } from "@/app/(member)/_mail/will-mail";
import { useSay } from "@/components/cycles/words";
import { ActionDialog } from "@/components/ui/action-dialog";
import { removeParticipantAction } from "./actions";

interface RemoveParticipantProps {
  cycleId: string;
  kind: "applicant" | "program" | "institution";
  participant: { id: string; name: string };
}

export function RemoveParticipant(props: RemoveParticipantProps): ReactNode {
  const { cycleId, kind, participant } = props;
  const say = useSay();
  return (
    <ActionDialog
      trigger="Delete"
      triggerLabel={`Delete ${participant.name}`}
      variant="quiet"
      size="sm"
      danger
      title={`Delete ${participant.name}?`}
      description="This is for entries made by mistake, and it cannot be undone."
      submitLabel={say(`Delete ${kind}`)}
      action={removeParticipantAction}
      values={{ cycleId, kind, id: participant.id }}
    >
      {kind === "applicant" && <WillMail of="removal" applicantId={participant.id} />}
    </ActionDialog>
  );
}
