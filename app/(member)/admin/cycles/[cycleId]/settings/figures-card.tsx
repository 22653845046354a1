import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { requireActor } from "@/app/_server/session";
import { ActionDialog } from "@/components/ui/action-dialog";
import { ActionForm } from "@/components/ui/action-form";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { countOf, formatNumber } from "@/components/ui/format";
import { LocalTime } from "@/components/ui/local-time";
import { SelectField } from "@/components/ui/select-field";
import { SubmitButton } from "@/components/ui/submit-button";
import { may } from "@/lib/core/authorise";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import type { AdministeredCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { getFigures } from "@/lib/office/figures/get-figures";
import { prepareFiguresAction, publishFiguresAction, removeFiguresAction } from "./figures/actions";

/** Figures are published only from above their table. */
export async function FiguresCard(props: {
  cycle: AdministeredCycle;
  isAboveTable?: boolean;
}): Promise<ReactNode> {
  const { cycle, isAboveTable } = props;
  const cycleId = cycle.id;
  const { figures, programs, sources } = await load(getFigures, { cycleId });
  const mayChange = may(await requireActor(), "change", cycleId);
  const isEarly = isBeforeClosing(cycle);
  if (!figures && !isEarly && !isAboveTable) return null;
  const say = sayIn(cycle);
  const values = { cycleId, figuresId: figures?.id ?? "" };
  return (
    <Card
      title="Last cycle’s figures"
      description={say(
        "Show applicants each program’s demand and cut-off in an earlier cycle. Those with a short list of only oversubscribed programs are then warned.",
      )}
      actions={
        <Badge tone={figures?.publishedAt ? "success" : "neutral"}>
          {figures?.publishedAt ? "Published" : "Not published"}
        </Badge>
      }
    >
      {figures ? (
        <>
          <p className="text-sm">
            From <bdi className="font-medium">{figures.source}</bdi>, for{" "}
            {formatNumber(figures.covered)} of {countOf(programs, say("program"))}.{" "}
            {figures.covered < programs && "The others had no namesake in it. "}
            {figures.publishedAt && (
              <>
                Published on <LocalTime value={figures.publishedAt} format="date" />.
              </>
            )}
          </p>
          <div className="flex flex-wrap gap-2">
            {!isAboveTable && (
              <ButtonLink variant="secondary" href={`/admin/cycles/${cycleId}/settings/figures`}>
                See the figures
              </ButtonLink>
            )}
            {mayChange && isAboveTable && isEarly && !figures.publishedAt && (
              <ActionDialog
                trigger="Publish these figures"
                variant="primary"
                title="Publish these figures?"
                description={say(
                  "Every applicant in this cycle can then see them. It goes on the record, and no mail is sent.",
                )}
                submitLabel="Publish figures"
                action={publishFiguresAction}
                values={values}
              />
            )}
            {mayChange && (
              <ActionDialog
                trigger={figures.publishedAt ? "Withdraw them" : "Discard them"}
                danger
                title={`${figures.publishedAt ? "Withdraw" : "Discard"} these figures?`}
                description="This copy is deleted. Until this cycle closes you can make another, as long as the earlier one is not erased."
                submitLabel="Delete the copy"
                action={removeFiguresAction}
                values={values}
              />
            )}
          </div>
        </>
      ) : sources.length === 0 ? (
        <p className="text-sm">There is no earlier cycle with published results yet.</p>
      ) : (
        mayChange &&
        isEarly && (
          <ActionForm action={prepareFiguresAction} values={{ cycleId }}>
            <SelectField
              name="sourceId"
              label="Earlier cycle"
              hint="You see the figures before anyone else can."
              options={sources.map(({ id, name, isOriginal }) => ({
                value: id,
                label: isOriginal ? `${name} (which this one was copied from)` : name,
              }))}
            />
            <SubmitButton variant="secondary">Work out the figures</SubmitButton>
          </ActionForm>
        )
      )}
    </Card>
  );
}
