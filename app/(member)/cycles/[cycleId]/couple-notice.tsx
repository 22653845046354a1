import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { OwnApplicant } from "@/lib/market/participants/get-own-applicant";

const NOTICES = {
  accept: {
    tone: "info",
    title: "You are invited to match as a couple",
    text: "Nothing happens unless you accept.",
    button: "See the invitation",
  },
  submit: {
    tone: "warning",
    title: "Your partner has submitted a version of your joint list",
    text: "It counts only once you submit it too.",
    button: "Joint list",
  },
  linked: {
    tone: "warning",
    title: "Your joint list does not count yet",
    text: "Until you have both submitted the same version, you are each matched on your own list.",
    button: "Joint list",
  },
  submitted: {
    tone: "info",
    title: "Your joint list counts in place of your own",
    text: "Submit your own list too. It counts if either of you unlinks, or if no stable result can be found with your joint list.",
    button: "Joint list",
  },
  unsubmitted: {
    tone: "warning",
    title: "You are each matched on your own list",
    text: "You had not both submitted the same joint list when the cycle closed.",
    button: "Joint list",
  },
  separated: {
    tone: "warning",
    title: "You are each matched on your own list",
    text: "The match found no stable result with your joint list.",
    button: "See why",
  },
} as const;

interface CoupleNoticeProps {
  applicant: OwnApplicant;
  /** What a partner is waiting for. */
  request?: "accept" | "submit" | null;
  hasOwnList?: boolean;
  isSlim?: boolean;
}

function noticeFor(props: CoupleNoticeProps): keyof typeof NOTICES | null {
  const { couple, cycle } = props.applicant;
  if (cycle.state === "abandoned") return null;
  if (cycle.state === "open" && cycle.rules.allowCouples)
    return props.request ?? (couple === "submitted" && props.hasOwnList ? null : couple);
  if (cycle.state === "draft") return null;
  if (couple === "linked") return "unsubmitted";
  return couple === "separated" ? couple : null;
}

/** Tells an applicant what a partner is waiting for, or else which of their two lists counts. */
export function CoupleNotice(props: CoupleNoticeProps): ReactNode {
  const { applicant, isSlim } = props;
  const notice = noticeFor(props);
  if (!notice) return null;
  const { tone, title, text, button } = NOTICES[notice];
  return (
    <Notice
      tone={tone}
      title={title}
      isSlim={isSlim}
      className="col-span-full"
      actions={
        <ButtonLink variant="secondary" href={`/cycles/${applicant.cycle.id}/couple`}>
          {button}
        </ButtonLink>
      }
    >
      <p className={isSlim ? "max-sm:hidden" : undefined}>{text}</p>
    </Notice>
  );
}
