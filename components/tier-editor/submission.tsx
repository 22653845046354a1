import type { ReactNode } from "react";
import { DigestText } from "@/components/proofs/digest-text";
import { LocalTime } from "@/components/ui/local-time";
import { Notice } from "@/components/ui/notice";
import { brokenRule } from "@/lib/market/rankings/list-rules";
import { rankingOf, sameRanking } from "@/lib/market/rankings/list-state";
import { LateApplicants } from "./late-applicants";
import { SubmitDialog, SubmittedVersion } from "./submit-dialog";
import { useEditor } from "./use-editor";

const SET_ASIDE = {
  abandoned: "Submitted, but no list counts any more.",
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
    faultOf,
    setAside,
    trouble,
  } = useEditor();
  const { submitted } = stored;
  const awaiting =
    !readOnly && sameRanking(rankingOf(tiers), rankingOf(stored.tiers)) && stored.awaiting;
  const counts = submitted !== null && sameRanking(rankingOf(tiers), submitted.ranking);
  const late = submitted?.late?.length ?? 0;
  const isEmpty = submitted?.ranking.length === 0;
  const inConflict = trouble?.kind === "conflict" ? "First choose which version to keep." : null;
  const blocked = readOnly
    ? null
    : (submitBlockedReason ??
      inConflict ??
      brokenRule(tiers, rules) ??
      faultOf?.(rankingOf(tiers)));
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
          : (submitted || readOnly) && !(counts && setAside === "joint")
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
      isSlim
      actions={
        !readOnly && (
          <SubmitDialog disabled={Boolean(blocked)} submitted={counts || awaiting === "partner"} />
        )
      }
    >
      {!submitted && (
        <p className={readOnly ? undefined : "max-sm:sr-only"}>
          {partner
            ? "Until you have both submitted the same version, you are each matched on your own list."
            : "Only a submitted list takes part in the match."}
        </p>
      )}
      {submitted && !counts && (
        <p className="max-sm:sr-only">
          {setAside ? "An earlier version was submitted." : "Your last submission still counts."}
        </p>
      )}
      {hasLaterEdits && <p>Later edits were never submitted, and are not shown.</p>}
      {isEmpty && <p>The submitted list is empty, so it cannot be matched with anyone.</p>}
      {blocked && <p className={counts ? undefined : "font-semibold"}>{blocked}</p>}
      {submitted?.late && late > 0 && <LateApplicants ids={submitted.late} />}
    </Notice>
  );
}

/** Who submitted, when, and the receipt. It is looked up seldom, so it comes after the list. */
export function SubmissionRecord(): ReactNode {
  const { tiers, stored, setAside } = useEditor();
  const { submitted } = stored;
  if (!submitted) return null;
  const counts = sameRanking(rankingOf(tiers), submitted.ranking);
  const lead = setAside
    ? "An earlier version was submitted"
    : "The list that counts is still the one submitted";
  return (
    <div className="text-muted flex flex-wrap items-start justify-between gap-2 px-1 text-sm">
      <div className="min-w-0 flex-1 basis-72 space-y-1">
        <p>
          {counts ? "Submitted" : lead} by {submitted.by} on{" "}
          <LocalTime value={submitted.at} format="short" />.
        </p>
        {submitted.receipt && (
          <details>
            <summary className="min-h-6 w-fit cursor-pointer">Receipt</summary>
            <DigestText value={submitted.receipt} />
          </details>
        )}
      </div>
      {!counts && <SubmittedVersion ranking={submitted.ranking} />}
    </div>
  );
}
