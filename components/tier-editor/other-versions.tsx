import { useEffect, useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import { rankingOf } from "@/lib/market/rankings/list-state";
import { sameTiers, type Tiers } from "./operations";
import { removeParcel } from "./parcels";
import { RankingPreview } from "./ranking-preview";
import { findUnsent } from "./unsent-edits";
import { useEditor } from "./use-editor";

function View({ tiers, title }: { tiers: Tiers; title: string }): ReactNode {
  return (
    <Dialog trigger="View" triggerLabel={`View: ${title}`} title={title}>
      <RankingPreview ranking={rankingOf(tiers)} label={title} />
    </Dialog>
  );
}

function ReplacedDraft(): ReactNode {
  const { stored, tiers, apply } = useEditor();
  const { replaced } = stored;
  if (!replaced || sameTiers(replaced, tiers)) return null;
  const actions = (
    <>
      <View tiers={replaced} title="The draft before the import" />
      <Button variant="secondary" onClick={() => apply(replaced, "Back to the earlier draft.")}>
        Undo the import
      </Button>
    </>
  );
  return (
    <Notice title="An import replaced the draft" actions={actions} className="print:hidden">
      The earlier draft is kept until this list is next submitted.
    </Notice>
  );
}

/** Edits that were still in the browser when the list could no longer change. */
function MissedEdits(): ReactNode {
  const { shelf, stored, unsaved } = useEditor();
  const [found, setFound] = useState<ReturnType<typeof findUnsent>>(null);
  useEffect(() => {
    const latest = findUnsent(shelf);
    const hasArrived = latest && sameTiers(latest.unsent.tiers, stored.tiers);
    if (hasArrived) removeParcel(latest.parcelId);
    // The server cannot see the browser's storage, so this has to follow the first render.
    // eslint-disable-next-line react-hooks/set-state-in-effect
    setFound(hasArrived ? null : latest);
  }, [shelf, stored, unsaved]);
  if (!found) return null;
  function discard(): void {
    removeParcel(found!.parcelId);
    setFound(findUnsent(shelf));
  }
  const actions = (
    <>
      <View tiers={found.unsent.tiers} title="The version that was not saved" />
      <Button variant="secondary" onClick={discard}>
        Discard
      </Button>
    </>
  );
  return (
    <Notice tone="warning" title="Some changes were never saved" actions={actions}>
      They were made in this browser and did not reach the server in time, so they do not count.
    </Notice>
  );
}

/** Says where a version other than the one in the editor is to be had, or where this one is from. */
export function OtherVersions(): ReactNode {
  const { readOnly, isRecovered, unsaved } = useEditor();
  if (readOnly) return <MissedEdits />;
  return (
    <>
      {isRecovered && (
        <Notice role="status" title="Your unsaved changes are back" className="print:hidden">
          This browser kept them from your last visit.{" "}
          {unsaved ? "They are not saved yet." : "They are now saved in the draft."}
        </Notice>
      )}
      <ReplacedDraft />
    </>
  );
}
