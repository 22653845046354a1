import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { Verification } from "@/components/proofs/own-verification";
import { getOwnVerification } from "@/lib/clearing/proofs/get-own-verification";
import { getOwnPlacement } from "@/lib/outcome/results/get-own-placement";
import { LaterPlaceNotice } from "../later-place-notice";

export const metadata: Metadata = { title: "Verify" };

export default async function VerifyPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  return (
    <>
      <LaterPlaceNotice placement={await load(getOwnPlacement, { cycleId })} page="verify" />
      <Verification verification={await load(getOwnVerification, { owner: { cycleId } })} />
    </>
  );
}
