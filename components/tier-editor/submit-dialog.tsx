import { useState, type ReactNode } from "react";
import { IneligibleNotice } from "@/components/fields/ineligible-notice";
import { ActionForm } from "@/components/ui/action-form";
import type { ActionResult } from "@/components/ui/action-result";
import { Button } from "@/components/ui/button";
import { Dialog, DialogActions, DialogClose } from "@/components/ui/dialog";
import { countOf } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { SubmitButton } from "@/components/ui/submit-button";
import { isolate } from "@/lib/core/names";
import { rankingOf } from "@/lib/market/rankings/list-state";
import { restoreRanking } from "./operations";
import { RankingPreview } from "./ranking-preview";
import { useEditor } from "./use-editor";

export function SubmittedVersion({ ranking }: { ranking: string[][] }): ReactNode {
  const { tiers, apply } = useEditor();
  return (
    <Dialog trigger="View submitted list" title="The submitted list">
      <RankingPreview ranking={ranking} label="Submitted list" />
      <DialogActions>
        <DialogClose>Close</DialogClose>
        <Button
          onClick={() => apply(restoreRanking(tiers, ranking), "Back to the submitted list.")}
        >
          Go back to this list
        </Button>
      </DialogActions>
    </Dialog>
  );
}

export function SubmitDialog({
  disabled,
  submitted,
}: {
  disabled: boolean;
  submitted: boolean;
}): ReactNode {
  const {
    tiers,
    draft,
    candidates,
    noun,
    announce,
    partner,
    allowTies,
    submitNote,
    adviceOn,
    say,
  } = useEditor();
  const [open, setOpen] = useState(false);
  const ranking = rankingOf(tiers);
  const ranked = new Set(ranking.flat());
  const unranked = candidates.filter(({ id }) => !ranked.has(id)).length;

  async function submit(): Promise<ActionResult> {
    // The confirmation appears where the latest change is shown.
    announce("");
    const error = await draft.submit(candidates.map(({ id }) => id));
    // A conflict or an upgrade is dealt with on the page, behind this dialog.
    const trouble = draft.getState().trouble?.kind;
    if (!error || trouble === "conflict" || trouble === "outdated") setOpen(false);
    const message = draft.getState().stored.awaiting
      ? "Submitted. Now your partner has to submit it too."
      : `Your ${partner ? "joint " : ""}list is submitted.`;
    return error ? { ok: false, error } : { ok: true, message };
  }

  return (
    <Dialog
      open={open}
      onOpenChange={setOpen}
      trigger={submitted ? "Submit again" : "Review and submit"}
      variant={submitted ? "secondary" : "primary"}
      disabled={disabled}
      title="Submit this list?"
      description={`${countOf(ranked.size, noun.one, noun.many)}${allowTies ? ` in ${countOf(ranking.length, "tier")}` : ""}, best first.${partner ? ` It counts once you and ${isolate(partner)} have both submitted it.` : ""} You can change it and submit again until the cycle closes.`}
    >
      <ActionForm action={submit} toastOnSuccess>
        <RankingPreview ranking={ranking} label="List to submit" />
        {open && adviceOn?.(ranking)}
        {submitNote && <p className="text-sm">{submitNote}</p>}
        <IneligibleNotice candidates={candidates.filter(({ id }) => ranked.has(id))} />
        {ranked.size === 0 && (
          <Notice tone="danger">An empty list cannot be matched with anyone.</Notice>
        )}
        {ranked.size > 0 && unranked > 0 && (
          <Notice tone="warning" title={`${countOf(unranked, noun.one, noun.many)} left unranked`}>
            {partner
              ? "You can only get a pair that you rank, even if that leaves you both unplaced."
              : noun.one === say("applicant")
                ? "Nobody whom you leave unranked is placed with you, even if a seat stays empty."
                : "You can only be placed at one that you rank, even if that leaves you unplaced."}
          </Notice>
        )}
        <DialogActions>
          <DialogClose>Keep editing</DialogClose>
          <SubmitButton className="w-auto">Submit list</SubmitButton>
        </DialogActions>
      </ActionForm>
    </Dialog>
  );
}
