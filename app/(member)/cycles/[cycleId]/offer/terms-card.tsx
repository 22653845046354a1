import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { countOf } from "@/components/ui/format";
import type { Say } from "@/lib/core/cycles/say";
import type { OfferTerms } from "@/lib/core/offers/terms";

const SILENCE = {
  accept: "the place is accepted for you, and you leave the waiting lists",
  wait: "you keep the place and stay on the waiting lists",
  decline: "you lose the place and leave the waiting lists, unless you had already chosen to wait",
};

export function TermsCard({ terms, say }: { terms: OfferTerms; say: Say }): ReactNode {
  if (!terms.hasOffers) return null;
  return (
    <Card title="A place comes as an offer" className="lg:col-span-2">
      <p className="max-w-prose text-sm">
        {say(
          "You can accept it, keep it while you wait for a program that you ranked higher, or decline it.",
        )}{" "}
        You will have {countOf(terms.answerDays, "day")} to answer. If you do not,{" "}
        {SILENCE[terms.silenceMeans]}.
      </p>
    </Card>
  );
}
