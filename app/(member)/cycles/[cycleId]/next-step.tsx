import type { ReactNode } from "react";
import { ListStatusBadge } from "@/components/participants/list-status-badge";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { DescriptionList } from "@/components/ui/description-list";
import { countOf } from "@/components/ui/format";
import { LocalTime } from "@/components/ui/local-time";
import { WithOfficeLink } from "@/components/ui/office-link";
import { Steps } from "@/components/ui/steps";
import { sayIn } from "@/lib/core/cycles/say";
import { applicationsHaveClosed, hasPassed } from "@/lib/core/cycles/schedule";
import type { OwnApplicant } from "@/lib/market/participants/get-own-applicant";
import type { OwnProgress } from "@/lib/market/participants/get-own-progress";

type ApplicantView = OwnApplicant & OwnProgress;

const STEPS = ["Apply", "Rank", "Submit", "Results"].map((label) => ({ label }));

interface Advice {
  step: number;
  title: string;
  text: string;
  button: { page: "programs" | "ranking" | "couple"; label: string };
}

const BROWSE = { page: "programs", label: "Browse programs" } as const;

function adviceFor(applicant: ApplicantView): Advice {
  const { cycle, applications, ranksToApply, listStatus, submittedAt, couple, hasOwnList } =
    applicant;
  const list = couple === "submitted" ? "joint list" : "list";
  const page = couple === "submitted" ? "couple" : "ranking";
  const view = { page, label: `View your ${list}` } as const;
  if (cycle.importsOnly) {
    const [title, text] = submittedAt
      ? [
          "The match office has entered your list",
          "If it is not what you chose, tell them. Your result will appear here.",
        ]
      : [
          "The match office has no list for you",
          "Without one you cannot be placed. Contact the match office.",
        ];
    return { step: submittedAt ? 3 : 1, title, text, button: submittedAt ? view : BROWSE };
  }
  if (cycle.state === "draft") {
    const text = submittedAt
      ? "The match office has entered a list for you. You can change it once the cycle opens."
      : "You can look through the programs now, and apply once it opens.";
    return {
      step: 0,
      title: "This cycle has not opened yet",
      text,
      button: submittedAt ? view : BROWSE,
    };
  }
  if (cycle.state !== "open") {
    const [title, text] = submittedAt
      ? [
          `Your ${list} is in the match`,
          "There is nothing more to do. Your result will appear here.",
        ]
      : [
          "You did not submit a list",
          "Without one you cannot be placed. Contact the match office.",
        ];
    return {
      step: submittedAt ? 3 : listStatus === "not-started" ? 1 : 2,
      title,
      text,
      button: view,
    };
  }
  if (listStatus === "submitted" && !hasOwnList) {
    return {
      step: 2,
      title: "Submit your own list too",
      text: "Your joint list is submitted, but your own is not. If either of you unlinks or withdraws, or no stable result is found with your joint list, you cannot be placed.",
      button: { page: "ranking", label: "Go to your own list" },
    };
  }
  if (listStatus === "submitted") {
    const text = "You can still change it and submit again until the cycle closes.";
    return { step: 3, title: `Your ${list} is submitted`, text, button: view };
  }
  if (listStatus !== "not-started") {
    const [title, text] = submittedAt
      ? ["Your latest edits are not submitted", "The version that you last submitted still counts."]
      : ["Finish your list and submit it", "You have a draft, but a draft does not count."];
    return { step: 2, title, text, button: { page, label: `Continue your ${list}` } };
  }
  if (applications === 0 && applicationsHaveClosed(cycle)) {
    const text = "You did not apply anywhere, so you cannot be placed. Contact the match office.";
    return { step: 0, title: "Applications have closed", text, button: BROWSE };
  }
  if (ranksToApply !== "none") {
    const text =
      ranksToApply === "all"
        ? "Put those that you would accept on your list, best first. Submitting it is your application."
        : "Some can go straight on your list, and submitting it is your application. The others choose by hand, so apply to them first.";
    return {
      step: ranksToApply === "all" ? 1 : 0,
      title: "Choose your programs",
      text,
      button: BROWSE,
    };
  }
  if (applications === 0) {
    const text = "A program can rank you, and you can rank it, only once you have applied.";
    return { step: 0, title: "Apply to the programs you would join", text, button: BROWSE };
  }
  const text = cycle.rules.applicantTies
    ? "Put them in tiers, best first. Programs that you like equally can share a tier."
    : "Put them in order, best first. This cycle allows no ties.";
  const button = { page: "ranking", label: "Start your list" } as const;
  return { step: 1, title: "Rank the programs you applied to", text, button };
}

export function NextStep({ applicant }: { applicant: ApplicantView }): ReactNode {
  const { step, title, text, button } = adviceFor(applicant);
  const say = sayIn(applicant.cycle);
  const { cycle, code, applications, listStatus, submittedAt, couple, hasOwnList } = applicant;
  const skipped = applicant.ranksToApply === "all" ? 1 : 0;
  const status = <ListStatusBadge status={listStatus} />;
  const own = (
    <Badge tone={hasOwnList ? "success" : "warning"}>
      {hasOwnList ? "Submitted" : "Not submitted"}
    </Badge>
  );
  return (
    <Card className="gap-6">
      <Steps
        steps={STEPS.slice(skipped)}
        current={Math.max(0, step - skipped)}
        label="Where you stand"
      />
      <div className="space-y-2">
        <h2 className="heading text-2xl">{say(title)}</h2>
        <p className="text-muted">
          <WithOfficeLink>{say(text)}</WithOfficeLink>
        </p>
      </div>
      <ButtonLink href={`/cycles/${cycle.id}/${button.page}`} className="w-fit">
        {say(button.label)}
      </ButtonLink>
      <DescriptionList
        items={[
          ...(skipped
            ? []
            : [{ label: "Applied to", value: countOf(applications, say("program")) }]),
          ...(couple === "submitted"
            ? [
                { label: "Joint list", value: status },
                { label: "Your own list", value: own },
              ]
            : [{ label: "Your list", value: status }]),
          {
            label: "Last submitted",
            value: submittedAt ? <LocalTime value={submittedAt} format="short" /> : "Never",
          },
          ...(cycle.state === "open" && cycle.releaseAt && !hasPassed(cycle.releaseAt)
            ? [
                {
                  label: "Results due",
                  value: <LocalTime value={cycle.releaseAt} format="short" />,
                },
              ]
            : []),
          { label: "Your id", value: code },
        ]}
      />
    </Card>
  );
}
