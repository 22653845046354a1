import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { RuleWords } from "@/components/fields/rule-words";
import { NameCell } from "@/components/participants/name-cell";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { PagedTable } from "@/components/ui/paged-table";
import { isBeforeClosing } from "@/lib/core/cycles/cycle-overview";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { sayIn } from "@/lib/core/cycles/say";
import { getRule, listProgramRules } from "@/lib/market/choice/get-rules";
import { listFields } from "@/lib/market/fields/define-fields";
import { pageQuery } from "@/lib/platform/paging";
import { FieldsSection } from "./fields-section";

export const metadata: Metadata = { title: "Selection" };

const METHODS = { hand: "By hand", everyone: "Takes everyone", rule: "By its own rule" };

export default async function SelectionPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const query = pageQuery.parse(await props.searchParams);
  const cycle = await load(getCycle, { cycleId });
  const [fields, { inWords }, programs] = await Promise.all([
    load(listFields, { cycleId }),
    load(getRule, { cycleId }),
    load(listProgramRules, { cycleId, query }),
  ]);
  const say = sayIn(cycle);
  const base = `/admin/cycles/${cycleId}/selection`;
  const verb = isBeforeClosing(cycle) ? "Change" : "View";
  return (
    <>
      <FieldsSection cycle={cycle} fields={fields} />
      <section className="space-y-4">
        <PageHeader level={2} title={say("How programs choose")} />
        <Card
          title="The default rule"
          actions={
            <ButtonLink variant="secondary" href={`${base}/rule`}>
              {verb} the default
            </ButtonLink>
          }
        >
          <RuleWords rule={inWords} />
        </Card>
        <PagedTable
          caption={say("Programs")}
          page={programs}
          search={query.q}
          rowKey={({ code }) => code}
          empty={say("No programs yet")}
          columns={[
            {
              header: say("Program"),
              cell: ({ name, institution }) => <NameCell name={name} detail={institution} />,
            },
            { header: "Chooses", cell: ({ rule }) => (rule ? METHODS[rule.method] : "By default") },
            { header: "Minimum score", align: "right", cell: (row) => row.minimumScore ?? "None" },
            {
              header: "Actions",
              hideHeader: true,
              align: "right",
              cell: ({ programId, name }) => (
                <ButtonLink
                  variant="quiet"
                  size="sm"
                  className="max-sm:border-line"
                  href={`${base}/${programId}`}
                  aria-label={`${verb} how ${name} chooses`}
                >
                  {verb}
                </ButtonLink>
              ),
            },
          ]}
        />
      </section>
    </>
  );
}
