import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { ApplicantView } from "@/lib/participants/get-own-applicant";

const WORDS = {
  linked: [
    "Your joint list does not count yet",
    "Until you have both submitted the same version, you are each matched on your own list.",
  ],
  submitted: [
    "Your joint list counts in place of your own",
    "Keep your own list submitted too. It counts if either of you unlinks, or if no stable result can be found with your joint list.",
  ],
  separated: [
    "You are each matched on your own list",
    "The match found no stable result with your joint list.",
  ],
};

/** Tells a linked applicant which of their two lists counts. */
export function CoupleNotice({
  applicant: { couple, cycle },
}: {
  applicant: ApplicantView;
}): ReactNode {
  if (!couple || (cycle.state !== "open" && couple !== "separated")) return null;
  const [title, text] = WORDS[couple];
  return (
    <Notice
      tone={couple === "submitted" ? "info" : "warning"}
      title={title}
      className="col-span-full"
      actions={
        <ButtonLink variant="secondary" href={`/cycles/${cycle.id}/couple`}>
          {couple === "separated" ? "See why" : "Joint list"}
        </ButtonLink>
      }
    >
      {text}
    </Notice>
  );
}
