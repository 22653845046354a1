import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { Verification } from "@/components/proofs/own-verification";
import { getOwnVerification } from "@/lib/clearing/proofs/get-own-verification";

export const metadata: Metadata = { title: "Verify" };

export default async function VerifyPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  return <Verification verification={await load(getOwnVerification, { owner: { cycleId } })} />;
}
