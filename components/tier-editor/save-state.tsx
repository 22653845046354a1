import { Check, CloudOff, LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { Dialog } from "@/components/ui/dialog";
import { LocalTime } from "@/components/ui/local-time";
import { Notice } from "@/components/ui/notice";
import { rankingOf } from "@/lib/market/rankings/list-state";
import { RankingPreview } from "./ranking-preview";
import { useEditor } from "./use-editor";

const CAUSES = {
  offline: "The server cannot be reached. This page keeps trying.",
  busy: "The server is busy with a larger task. This page keeps trying.",
};

function Outdated(): ReactNode {
  const { unsaved, isKept } = useEditor();
  const reload = <Button onClick={() => location.reload()}>Reload</Button>;
  return (
    <Notice tone="warning" role="alert" title="Tiermatch has been updated" actions={reload}>
      This page can no longer save or submit, so reload it.{" "}
      {unsaved &&
        (isKept
          ? "Your latest changes are kept in this browser, and are saved once you do."
          : "This browser cannot keep your latest changes, so print or note them first.")}
    </Notice>
  );
}

/** With `isBrief`, a phone shows only the icon while all is well. */
export function SaveState({ isBrief }: { isBrief: boolean }): ReactNode {
  const { unsaved, trouble, stored } = useEditor();
  const Icon = trouble ? CloudOff : unsaved ? LoaderCircle : Check;
  const settled = stored.savedAt ? "Draft saved" : "Autosaves";
  return (
    <p
      className={cn(
        "flex items-center justify-end gap-1.5 text-sm",
        isBrief ? "sm:min-w-25" : "min-w-25",
        trouble ? "text-danger" : "text-muted",
      )}
    >
      <Icon className={cn("size-4", unsaved && !trouble && "animate-spin")} />
      <span className={cn(isBrief && !trouble && "max-sm:sr-only")}>
        {trouble ? "Not saved" : unsaved ? "Saving…" : settled}
      </span>
    </p>
  );
}

export function SaveTrouble(): ReactNode {
  const { trouble, draft, isKept } = useEditor();
  if (!trouble) return null;
  if (trouble.kind === "outdated") return <Outdated />;
  if (trouble.kind !== "conflict") {
    const retry = (
      <Button variant="secondary" onClick={() => draft.flush()}>
        Try again
      </Button>
    );
    return (
      <Notice tone="danger" role="alert" title="Your changes are not saved" actions={retry}>
        {trouble.kind === "refused" ? trouble.error : CAUSES[trouble.kind]}{" "}
        {isKept
          ? "If you leave, your changes wait in this browser until you open this list again."
          : "Keep this page open: this browser cannot store your changes."}
      </Notice>
    );
  }
  const { savedBy, savedAt, tiers } = trouble.theirs;
  return (
    <Notice tone="danger" role="alert" title="This list was changed elsewhere">
      <p>
        {savedBy ?? "Someone"} saved another version
        {savedAt && (
          <>
            {" "}
            at <LocalTime value={savedAt} format="time" />
          </>
        )}
        , in another tab or on another device. Nothing has been overwritten, and nothing more is
        saved or submitted until you choose.
      </p>
      <div className="grid gap-2 sm:flex sm:flex-wrap">
        <Dialog trigger="View their version" title="The other version">
          <RankingPreview ranking={rankingOf(tiers)} label="The other version" />
        </Dialog>
        <Button variant="secondary" onClick={() => draft.resolveConflict("theirs")}>
          Use their version
        </Button>
        <Button variant="secondary" onClick={() => draft.resolveConflict("mine")}>
          Keep my version
        </Button>
      </div>
    </Notice>
  );
}
