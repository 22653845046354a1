import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { Card } from "@/components/ui/card";
import { DAY } from "@/lib/core/durations";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { vocabularyOf } from "@/lib/core/cycles/say";
import { disclosureOf } from "@/lib/core/disclosure";
import { getTexts } from "@/lib/office/letters/get-texts";
import { LETTERS_AT_ONCE } from "@/lib/outcome/letters/letter";
import { PrintForm, whyNoLetters } from "./print-form";
import { TextEditor } from "./text-editor";

export const metadata: Metadata = { title: "Letters" };

export default async function LettersPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const cycle = await load(getCycle, { cycleId });
  const { stationery, samples } = await load(getTexts, { cycleId });
  const isReleased = disclosureOf(cycle).shows === "where";
  const date = cycle.publishedAt ?? cycle.releaseAt ?? new Date();
  const answerBy = cycle.hasOffers ? new Date(date.getTime() + cycle.answerDays * DAY) : null;
  return (
    <>
      <Card
        title="Print all letters"
        description={
          isReleased
            ? `One to a page, in order of name and ${LETTERS_AT_ONCE} at a time, with places as they are now. Each batch that you open goes on the record.`
            : whyNoLetters(cycle)
        }
      >
        {isReleased && <PrintForm cycleId={cycleId} />}
      </Card>
      <TextEditor
        cycleId={cycleId}
        setting={{ stationery, samples, date, answerBy, vocabulary: vocabularyOf(cycle) }}
      />
    </>
  );
}
