import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { ActionForm } from "@/components/ui/action-form";
import { Card } from "@/components/ui/card";
import { DescriptionList } from "@/components/ui/description-list";
import { countOf } from "@/components/ui/format";
import { RadioCards } from "@/components/ui/radio-cards";
import { SelectField } from "@/components/ui/select-field";
import { SubmitButton } from "@/components/ui/submit-button";
import { TextField } from "@/components/ui/text-field";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { ifSilent } from "@/lib/core/offers/terms";
import { findRefusal } from "@/lib/office/cycles/find-refusal";
import { setOffersAction } from "../offers/actions";

const BINDING = "The result is final. Only an appeal changes a place.";
const OFFERS =
  "People accept, decline, or keep a place and wait for a better one. Seats that come free go to those next in line.";

export async function OffersCard({ cycle }: { cycle: AdministeredCycle }): Promise<ReactNode> {
  const { id: cycleId, hasOffers, answerDays, silenceMeans } = cycle;
  if (cycle.state !== "draft") {
    const terms = [
      { label: "Time to answer", value: `${countOf(answerDays, "day")} from each offer.` },
      { label: "Without an answer", value: `They ${ifSilent(silenceMeans, cycle)}.` },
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
  const refusal = await load(findRefusal, { cycleId, step: "offers" });
  return (
    <Card id="offers" title="After publication" description="This locks with the rules.">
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
              description: refusal ?? OFFERS,
              disabled: refusal !== null,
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
            options={(["wait", "accept", "decline"] as const).map((value) => ({
              value,
              label: `They ${ifSilent(value, cycle)}`,
            }))}
          />
        </div>
        <SubmitButton>Save this choice</SubmitButton>
      </ActionForm>
    </Card>
  );
}
