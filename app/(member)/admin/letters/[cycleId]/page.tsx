import type { Metadata } from "next";
import type { ReactNode } from "react";
import { load, type PageProps } from "@/app/_server/load";
import { AbandonedNotice } from "@/components/cycles/abandoned-notice";
import { ResultLetter } from "@/components/letters/result-letter";
import { Button } from "@/components/ui/button";
import { formatNumber } from "@/components/ui/format";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import { PrintButton } from "@/components/ui/print-button";
import { abandonmentOf } from "@/lib/core/cycles/abandonment";
import { getCycle } from "@/lib/core/cycles/get-cycle";
import { vocabularyOf } from "@/lib/core/cycles/say";
import { disclosureOf } from "@/lib/core/disclosure";
import { batchQuery, printLetters } from "@/lib/office/letters/print-letters";
import { AUDIENCES, whyNoLetters } from "../../cycles/[cycleId]/letters/print-form";

export const metadata: Metadata = { title: "Result letters" };

/** Outside the cycle's layout, so that nothing but letters reaches the paper. */
export default async function PrintLettersPage(props: PageProps<"cycleId">): Promise<ReactNode> {
  const { cycleId } = await props.params;
  const query = batchQuery.parse(await props.searchParams);
  const cycle = await load(getCycle, { cycleId });
  const back = { href: `/admin/cycles/${cycleId}/letters`, label: cycle.name };
  if (disclosureOf(cycle).shows !== "where") {
    return (
      <Page width="medium">
        <PageHeader back={back} title="Result letters" description={whyNoLetters(cycle)} />
        <AbandonedNotice abandoned={abandonmentOf(cycle)} />
      </Page>
    );
  }
  const vocabulary = vocabularyOf(cycle);
  const { letters, stationery, from, total, next } = await load(printLetters, { cycleId, query });
  const [first, last, all] = [from, from + letters.length - 1, total].map(formatNumber);
  const none = total === 0 ? "there are none" : `there are only ${all}`;
  return (
    <Page width="medium" className="print:block">
      <div className="print:hidden">
        <PageHeader
          back={back}
          title="Result letters"
          description={`${AUDIENCES[query.who]}: ${letters.length > 0 ? `${first} to ${last} of ${all}` : none}.`}
          actions={
            <>
              {letters.length > 0 && <PrintButton />}
              {next && (
                <form>
                  <input type="hidden" name="who" value={query.who} />
                  <input type="hidden" name="after" value={next} />
                  <Button type="submit" variant="secondary">
                    Next batch
                  </Button>
                </form>
              )}
            </>
          }
        />
      </div>
      <div className="space-y-6 print:space-y-0">
        {letters.map((letter) => (
          <ResultLetter key={letter.code} {...{ letter, stationery, vocabulary }} />
        ))}
      </div>
    </Page>
  );
}
