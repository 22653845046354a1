import type { ReactNode } from "react";
import { ActionForm } from "@/components/ui/action-form";
import { Card } from "@/components/ui/card";
import { DescriptionList } from "@/components/ui/description-list";
import { countOf } from "@/components/ui/format";
import { RadioCards } from "@/components/ui/radio-cards";
import { SelectField } from "@/components/ui/select-field";
import { SubmitButton } from "@/components/ui/submit-button";
import { TextField } from "@/components/ui/text-field";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { setOffersAction } from "../offers/actions";

const SILENCE = {
  wait: "They keep the place, and go on waiting",
  accept: "They accept the place",
  decline: "They decline, and lose the place",
};
const BINDING = "The result is final. Only an appeal changes a place.";
const OFFERS =
  "People accept, decline, or keep a place and wait for a better one. Waves refill the seats.";

export function OffersCard({ cycle }: { cycle: AdministeredCycle }): ReactNode {
  const { id: cycleId, hasOffers, answerDays, silenceMeans } = cycle;
  if (cycle.state !== "draft") {
    const terms = [
      { label: "Time to answer", value: `${countOf(answerDays, "day")} from each offer.` },
      { label: "Without an answer", value: `${SILENCE[silenceMeans]}.` },
    ];
    return (
      <Card title="After publication">
        <DescriptionList
          items={
            hasOffers
              ? [{ label: "Offers", value: OFFERS }, ...terms]
              : [{ label: "Binding", value: BINDING }]
          }
        />
      </Card>
    );
  }
  return (
    <Card title="After publication" description="This locks with the rules.">
      <ActionForm action={setOffersAction} values={{ cycleId }} className="group/offers">
        <RadioCards
          name="hasOffers"
          label="Places are"
          defaultValue={String(hasOffers)}
          options={[
            { value: "false", label: "Binding", description: BINDING },
            {
              value: "true",
              label: "Offers",
              description: `${OFFERS} Not with couples, or seats that are passed on.`,
            },
          ]}
        />
        <div className="hidden gap-4 group-has-[[value=true]:checked]/offers:grid sm:grid-cols-2">
          <TextField
            name="answerDays"
            label="Days to answer"
            inputMode="numeric"
            hint="From the moment that someone can see a place. Each new offer starts afresh."
            defaultValue={answerDays}
          />
          <SelectField
            name="silenceMeans"
            label="Without an answer"
            defaultValue={silenceMeans}
            options={Object.entries(SILENCE).map(([value, label]) => ({ value, label }))}
          />
        </div>
        <SubmitButton>Save this choice</SubmitButton>
      </ActionForm>
    </Card>
  );
}
