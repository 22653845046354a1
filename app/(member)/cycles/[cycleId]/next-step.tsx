import type { ReactNode } from "react";
import { ListStatusBadge } from "@/components/participants/list-status-badge";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { DescriptionList } from "@/components/ui/description-list";
import { countOf } from "@/components/ui/format";
import { LocalTime } from "@/components/ui/local-time";
import { Steps } from "@/components/ui/steps";
import type { ApplicantView } from "@/lib/market/participants/get-own-applicant";

const STEPS = ["Apply", "Rank", "Submit", "Results"].map((label) => ({ label }));

interface Advice {
  step: number;
  title: string;
  text: string;
  button: { page: "programs" | "ranking"; label: string };
}

const BROWSE = { page: "programs", label: "Browse programs" } as const;
const VIEW_LIST = { page: "ranking", label: "View your list" } as const;

function adviceFor({ cycle, applications, listStatus, submittedAt }: ApplicantView): Advice {
  if (cycle.state === "draft") {
    const text = submittedAt
      ? "The match office has entered a list for you. You can change it once the cycle opens."
      : "You can look through the programs now, and apply once it opens.";
    return {
      step: 0,
      title: "This cycle has not opened yet",
      text,
      button: submittedAt ? VIEW_LIST : BROWSE,
    };
  }
  if (cycle.state !== "open") {
    const [title, text] = submittedAt
      ? ["Your list is in the match", "There is nothing more to do. Your result will appear here."]
      : [
          "You did not submit a list",
          "Without one you cannot be placed. Contact the match office.",
        ];
    return { step: submittedAt ? 3 : 2, title, text, button: VIEW_LIST };
  }
  if (listStatus === "submitted") {
    const text = "You can still change it and submit again until the cycle closes.";
    return { step: 3, title: "Your list is submitted", text, button: VIEW_LIST };
  }
  if (listStatus !== "not-started") {
    const [title, text] = submittedAt
      ? ["Your latest edits are not submitted", "The version that you last submitted still counts."]
      : ["Finish your list and submit it", "Your draft is saved, but a draft does not count."];
    return { step: 2, title, text, button: { page: "ranking", label: "Continue your list" } };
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
  const { cycle, code, applications, listStatus, submittedAt } = applicant;
  return (
    <Card className="gap-6">
      <Steps steps={STEPS} current={step} label="Where you stand" />
      <div className="space-y-2">
        <h2 className="heading text-2xl">{title}</h2>
        <p className="text-muted">{text}</p>
      </div>
      <ButtonLink
        href={`/cycles/${cycle.id}/${button.page === "ranking" && applicant.couple === "submitted" ? "couple" : button.page}`}
        className="w-fit"
      >
        {button.label}
      </ButtonLink>
      <DescriptionList
        items={[
          { label: "Applied to", value: countOf(applications, "program") },
          { label: "Your list", value: <ListStatusBadge status={listStatus} /> },
          {
            label: "Last submitted",
            value: submittedAt ? <LocalTime value={submittedAt} /> : "Never",
          },
          { label: "Your id", value: code },
        ]}
      />
    </Card>
  );
}
