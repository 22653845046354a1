import { useState, type ReactNode } from "react";
import { IneligibleNotice } from "@/components/fields/ineligible-notice";
import { DigestText } from "@/components/proofs/digest-text";
import { ActionForm } from "@/components/ui/action-form";
import type { ActionResult } from "@/components/ui/action-result";
import { Button } from "@/components/ui/button";
import { Dialog, DialogActions, DialogClose } from "@/components/ui/dialog";
import { countOf } from "@/components/ui/format";
import { LocalTime } from "@/components/ui/local-time";
import { Notice } from "@/components/ui/notice";
import { SubmitButton } from "@/components/ui/submit-button";
import { brokenRule } from "@/lib/market/rankings/list-rules";
import { rankingOf, sameRanking } from "@/lib/market/rankings/list-state";
import { LateApplicants } from "./late-applicants";
import { restoreRanking } from "./operations";
import { RankingPreview } from "./ranking-preview";
import { useEditor } from "./use-editor";

const SET_ASIDE = {
  withdrawn: "Submitted, but it does not count after the withdrawal.",
  joint: "Submitted, but your joint list counts in its place.",
};

/** Says which version counts, and offers to submit this one. */
export function Submission(): ReactNode {
  const {
    tiers,
    stored,
    partner,
    rules = {},
    readOnly,
    submitBlockedReason,
    setAside,
  } = useEditor();
  const { submitted } = stored;
  const awaiting =
    !readOnly && sameRanking(rankingOf(tiers), rankingOf(stored.tiers)) && stored.awaiting;
  const counts = submitted !== null && sameRanking(rankingOf(tiers), submitted.ranking);
  const late = submitted?.late?.length ?? 0;
  const isEmpty = submitted?.ranking.length === 0;
  const blocked = readOnly || counts ? null : (submitBlockedReason ?? brokenRule(tiers, rules));
  const hasLaterEdits =
    readOnly && counts && !sameRanking(rankingOf(stored.tiers), submitted.ranking);
  const title = counts
    ? setAside
      ? SET_ASIDE[setAside]
      : "Submitted. This is the list that counts."
    : submitted
      ? "These changes are not submitted"
      : readOnly
        ? "Not submitted"
        : "Draft, not submitted yet";

  return (
    <Notice
      tone={
        counts && !isEmpty && !setAside && !late
          ? "success"
          : submitted || readOnly
            ? "warning"
            : "info"
      }
      title={
        awaiting === "you"
          ? `${partner} has submitted this version. It counts once you do too.`
          : awaiting === "partner"
            ? `You have submitted this version. It counts once ${partner} does too.`
            : title
      }
      className="min-h-18"
      actions={
        <>
          {submitted && !counts && <SubmittedVersion ranking={submitted.ranking} />}
          {!readOnly && (
            <SubmitDialog
              disabled={Boolean(blocked)}
              submitted={counts || awaiting === "partner"}
            />
          )}
        </>
      }
    >
      <p>
        {!submitted &&
          (partner
            ? "Until you have both submitted the same version, you are each matched on your own list."
            : "Only a submitted list takes part in the match.")}
        {submitted && (
          <>
            {counts
              ? "Submitted"
              : setAside
                ? "An earlier version was submitted"
                : "The list that counts is still the one submitted"}{" "}
            by {submitted.by} on <LocalTime value={submitted.at} format="short" />.
          </>
        )}{" "}
        {hasLaterEdits && "Later edits were never submitted, and are not shown. "}
        {isEmpty && "It is empty, so it cannot be matched with anyone. "}
        {blocked && <strong className="font-semibold">{blocked}</strong>}
      </p>
      {submitted?.late && late > 0 && <LateApplicants ids={submitted.late} />}
      {submitted?.receipt && (
        <details>
          <summary className="min-h-6 w-fit cursor-pointer">Receipt</summary>
          <DigestText value={submitted.receipt} />
        </details>
      )}
    </Notice>
  );
}

function SubmittedVersion({ ranking }: { ranking: string[][] }): ReactNode {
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

function SubmitDialog({
  disabled,
  submitted,
}: {
  disabled: boolean;
  submitted: boolean;
}): ReactNode {
  const { tiers, draft, candidates, noun, announce, partner, allowTies, submitNote } = useEditor();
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
      description={`${countOf(ranked.size, noun.one, noun.many)}${allowTies ? ` in ${countOf(ranking.length, "tier")}` : ""}, best first. You can change it and submit again until the cycle closes.`}
    >
      <ActionForm action={submit} toastOnSuccess>
        <RankingPreview ranking={ranking} label="List to submit" />
        {submitNote && <p className="text-sm">{submitNote}</p>}
        <IneligibleNotice candidates={candidates.filter(({ id }) => ranked.has(id))} />
        {ranked.size === 0 && (
          <Notice tone="danger">An empty list cannot be matched with anyone.</Notice>
        )}
        {ranked.size > 0 && unranked > 0 && (
          <Notice tone="warning" title={`${countOf(unranked, noun.one, noun.many)} left unranked`}>
            You will never be matched with {unranked === 1 ? "that one" : "those"}, even if it
            leaves no match at all.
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
