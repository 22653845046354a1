import type { ComponentProps, ReactNode } from "react";
import { load } from "@/app/_server/load";
import { Button } from "@/components/ui/button";
import { findRemovalRefusal } from "@/lib/market/participants/remove-participant";
import { RemoveParticipant } from "../remove-participant";

interface DeleteEntryProps extends ComponentProps<typeof RemoveParticipant> {
  /** A table leaves the button out, rather than repeat the reason in every row. */
  inRow?: boolean;
}

export async function DeleteEntry({ inRow, ...props }: DeleteEntryProps): Promise<ReactNode> {
  const { cycleId, kind, participant } = props;
  const reason = await load(findRemovalRefusal, { cycleId, kind, id: participant.id });
  const { id, name } = participant;
  if (!reason) return <RemoveParticipant {...props} participant={{ id, name }} />;
  if (inRow) return null;
  return (
    <>
      <Button variant="quiet" size="sm" disabled aria-describedby="why-no-delete">
        Delete
      </Button>
      <p id="why-no-delete" className="text-muted order-last basis-full text-xs">
        {reason}
      </p>
    </>
  );
}
