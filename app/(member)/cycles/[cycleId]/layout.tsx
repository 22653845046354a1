import type { ReactNode } from "react";
import { Updates } from "@/app/(member)/_updates/updates";
import { load, type LayoutProps } from "@/app/_server/load";
import { getOwnApplicant } from "@/lib/market/participants/get-own-applicant";
import { ApplicantFrame } from "./applicant-frame";
import { ByTab } from "./by-tab";

export default async function ApplicantLayout(props: LayoutProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const applicant = await load(getOwnApplicant, { cycleId });
  const { cycle } = applicant;
  const updates = (
    <ByTab
      overview={cycle.shows === "nothing" && <Updates cycle={cycle} />}
      elsewhere={<Updates cycle={cycle} isFolded />}
    />
  );
  return (
    <ApplicantFrame applicant={applicant} updates={updates}>
      {props.children}
    </ApplicantFrame>
  );
}
