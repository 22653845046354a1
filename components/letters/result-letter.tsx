import type { ReactNode } from "react";
import { sayIn, type Vocabulary } from "@/lib/core/cycles/say";
import { spellDate } from "@/lib/core/cycles/spell-date";
import { offsetOf } from "@/lib/core/cycles/zoned-time";
import { contactLine } from "@/lib/core/organisation/organisation";
import { fillIn, RESULT, type Stationery } from "@/lib/core/texts/texts";
import type { Letter } from "@/lib/outcome/letters/letter";
import { ResultFacts } from "./result-facts";

interface ResultLetterProps {
  letter: Letter;
  stationery: Stationery;
  vocabulary: Vocabulary;
}

/** The office's regrets would be untrue for someone who left, or has a place by now. */
function textFor({ placement }: Letter, { texts }: Stationery): string {
  if (placement.status === "placed") return texts.placed;
  const hasMovedOn = placement.placedIn || placement.offer?.status === "declined";
  return hasMovedOn ? `Dear {name},\n\n${RESULT}` : texts.unplaced;
}

/** It leaves out the tier, any waiting list and any reason, since the applicant may hand this letter to the program. */
export function ResultLetter(props: ResultLetterProps): ReactNode {
  const { letter, vocabulary } = props;
  const { name, code, date, placement, stationery = props.stationery } = letter;
  const { organisation, cycleName, timeZone, texts } = stationery;
  const place = placement.status === "placed" ? placement : undefined;
  const person = { name, place: place?.program, institution: place?.institution };
  const paragraphs = (text = ""): ReactNode =>
    text
      .trim()
      .split("\n\n")
      .filter(Boolean)
      .map((paragraph, at) => (
        <p key={at} className="whitespace-pre-line [unicode-bidi:plaintext]">
          {fillIn(paragraph, stationery, person)}
        </p>
      ));
  const [before, after] = textFor(letter, stationery).split(RESULT);
  const contact = contactLine(organisation);
  return (
    <div className="@container min-w-0 not-last:break-after-page">
      <article className="bg-surface shadow-card space-y-5 rounded-2xl border p-5 font-serif @xl:p-14 @xl:text-lg print:space-y-3 print:border-0 print:p-0 print:text-[11pt] print:leading-snug print:shadow-none">
        <header className="space-y-1 border-b pb-5">
          {organisation.name && (
            <div className="mb-5 flex flex-wrap items-center gap-x-4 gap-y-2 font-sans text-base font-medium">
              {organisation.logoUrl && (
                <img src={organisation.logoUrl} alt="" className="max-h-14 rounded-md bg-[#fff]" />
              )}
              <bdi className="min-w-0 flex-1 basis-48">{organisation.name}</bdi>
            </div>
          )}
          <h2 className="heading text-2xl @xl:text-3xl print:text-xl">{cycleName}</h2>
          <p className="text-muted font-sans text-sm">
            {sayIn(vocabulary)("Result for applicant")} <bdi>{code}</bdi>
            {date && ` · ${spellDate(date.toISOString(), "date", offsetOf(date, timeZone))}`}
          </p>
        </header>
        {paragraphs(before)}
        <ResultFacts placement={placement} kind={vocabulary.kind} timeZone={timeZone} />
        {paragraphs(after)}
        {paragraphs(texts.signature)}
        {contact && <p className="text-muted border-t pt-4 font-sans text-xs">{contact}</p>}
      </article>
    </div>
  );
}
