import type { ReactNode } from "react";
import { ResultLetter } from "@/components/letters/result-letter";
import { Card } from "@/components/ui/card";
import type { Vocabulary } from "@/lib/core/cycles/say";
import { contactLine } from "@/lib/core/organisation/organisation";
import { isLetterKey, ownParagraphs } from "@/lib/core/texts/texts";
import type { MailKey, Stationery, TextKey } from "@/lib/core/texts/texts";
import type { MailSample } from "@/lib/office/letters/get-texts";
import type { Letter } from "@/lib/outcome/letters/letter";

/** What surrounds a text in this cycle. */
export interface Setting {
  stationery: Stationery;
  samples: Record<MailKey, MailSample>;
  vocabulary: Vocabulary;
  date: Date;
  /** In a cycle with offers. */
  answerBy: Date | null;
}

const PERSON = { name: "Alex Example", code: "A-0042" };
const PLACE = { program: "Marine Biology", institution: "Harbour Institute", city: "", tier: 1 };
const PROJECT = { ...PLACE, program: "Mapping sea grass", institution: "Dr Sam Sample" };

function inventedPlacement(
  isPlaced: boolean,
  { answerBy, vocabulary }: Setting,
): Letter["placement"] {
  const place = vocabulary.kind === "projects" ? PROJECT : PLACE;
  const offer = { programCode: null, answer: null, ifSilent: null, isInLine: true };
  if (!answerBy) return isPlaced ? { status: "placed", ...place } : { status: "unplaced" };
  return isPlaced
    ? { status: "placed", ...place, offer: { ...offer, status: "offered", answerBy } }
    : { status: "unplaced", offer: { ...offer, status: "unplaced", answerBy: null } };
}

export function TextPreview(props: {
  textKey: TextKey;
  text: string;
  setting: Setting;
}): ReactNode {
  const { textKey: key, text, setting } = props;
  const { samples, vocabulary, date } = setting;
  const stationery = { ...setting.stationery, texts: { ...setting.stationery.texts, [key]: text } };
  if (isLetterKey(key)) {
    const letter = { ...PERSON, date, placement: inventedPlacement(key !== "unplaced", setting) };
    return <ResultLetter {...{ letter, stationery, vocabulary }} />;
  }
  const { organisation } = stationery;
  const { subject, paragraphs } = samples[key];
  const foot = [organisation.name, contactLine(organisation)].filter(Boolean).join("\n");
  return (
    <Card>
      <p className="border-b pb-4 font-semibold">{subject}</p>
      {organisation.logoUrl && (
        <img
          src={organisation.logoUrl}
          alt=""
          className="max-h-14 self-start rounded-md bg-[#fff]"
        />
      )}
      {[...ownParagraphs(stationery, key, PERSON.name), ...paragraphs].map((paragraph, at) => (
        <p key={at} dir="auto">
          {paragraph}
        </p>
      ))}
      <p className="text-muted rounded-lg border border-dashed px-3 py-2 text-sm">
        Their own link goes here.
      </p>
      {foot && <p className="text-muted border-t pt-4 text-sm whitespace-pre-line">{foot}</p>}
    </Card>
  );
}
