import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { CycleStanding } from "@/components/cycles/cycle-standing";
import { Verification } from "@/components/proofs/own-verification";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { getOwnVerification } from "@/lib/clearing/proofs/get-own-verification";
import { getProgram } from "@/lib/market/participants/get-program";

export const metadata: Metadata = { title: "Verify" };

export default async function VerifyProgramPage(
  props: PageProps<"institutionId" | "programId">,
): Promise<ReactNode> {
  const { institutionId, programId } = await props.params;
  const { name, cycle } = await load(getProgram, { institutionId, programId });
  return (
    <Page>
      <PageHeader
        back={{ href: `/institutions/${institutionId}/programs/${programId}`, label: name }}
        title="Verify"
        description={<CycleStanding cycle={cycle} />}
      />
      <Verification verification={await load(getOwnVerification, { owner: { programId } })} />
    </Page>
  );
}
