import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { RuleWords } from "@/components/fields/rule-words";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { programName } from "@/lib/core/names";
import { getRule, listRules } from "@/lib/market/choice/get-rules";
import { listFields } from "@/lib/market/fields/define-fields";
import { fieldUses } from "@/lib/market/fields/field-uses";
import { listSeatRules } from "@/lib/market/seats/get-seat-rules";
import { programRulesTable } from "@/lib/office/tables/selection-tables";
import { tableQuery } from "@/lib/platform/tables/table-query";
import { CycleTable } from "../_tables/cycle-table";
import { FieldsSection } from "./fields-section";

export const metadata: Metadata = { title: "Selection" };

export default async function SelectionPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const address = await props.searchParams;
  const cycle = await load(getCycle, { cycleId });
  const [fields, rule, rules, seats] = await Promise.all([
    load(listFields, { cycleId }),
    load(getRule, { cycleId }),
    load(listRules, { cycleId }),
    load(listSeatRules, { cycleId }),
  ]);
  const say = sayIn(cycle);
  const base = `/admin/cycles/${cycleId}/selection`;
  const verb = rule.editable ? "Change" : "View";
  return (
    <>
      <FieldsSection
        cycle={cycle}
        fields={fields}
        uses={fieldUses(rules, seats)}
        query={tableQuery(address, "fields")}
      />
      <section className="space-y-4">
        <PageHeader level={2} title={say("How programs choose")} />
        <Card
          title="The default rule"
          description={say("For every program that has no rule of its own.")}
          actions={
            <ButtonLink variant="secondary" href={`${base}/rule`}>
              {verb} the default
            </ButtonLink>
          }
        >
          <RuleWords rule={rule.inWords} />
        </Card>
        <CycleTable
          cycleId={cycleId}
          table="rules"
          caption={say("Programs")}
          page={programRulesTable(cycle, rules.programs, tableQuery(address))}
          cells={{ minimumScore: ({ needed }) => needed ?? "None" }}
          empty={say("No programs yet")}
          actions={(program) => (
            <div className="flex sm:justify-end">
              <ButtonLink
                variant="quiet"
                size="sm"
                className="max-sm:border-line"
                href={`${base}/${program.programId}`}
                aria-label={`${verb} how ${programName(program)} chooses`}
              >
                {verb}
              </ButtonLink>
            </div>
          )}
        />
      </section>
    </>
  );
}
