import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { ResultLetter } from "@/components/letters/result-letter";
import { PrintButton } from "@/components/ui/print-button";
import { vocabularyOf } from "@/lib/core/cycles/say";
import { getOwnApplicant } from "@/lib/market/participants/get-own-applicant";
import { getOwnLetter } from "@/lib/outcome/letters/get-own-letter";

export const metadata: Metadata = { title: "Result letter" };

export default async function LetterPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const { cycle } = await load(getOwnApplicant, { cycleId });
  if (cycle.abandoned) redirect(`/cycles/${cycleId}`);
  const { letter, stationery } = await load(getOwnLetter, { cycleId });
  return (
    <div className="mx-auto flex w-full max-w-3xl flex-col gap-4">
      <PrintButton />
      <ResultLetter letter={letter} stationery={stationery} vocabulary={vocabularyOf(cycle)} />
    </div>
  );
}
