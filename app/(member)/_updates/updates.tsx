import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { countOf } from "@/components/ui/format";
import { LocalTime } from "@/components/ui/local-time";
import { Notice } from "@/components/ui/notice";
import type { CycleOverview } from "@/lib/core/cycles/cycle-overview";
import { listAnnouncements, type Update } from "@/lib/office/announcements/list-announcements";

const SHOWN = 2;

function UpdateItem({ update }: { update: Update }): ReactNode {
  const parts = update.sentences.flatMap((sentence) => [...sentence, " "]);
  return (
    <li>
      <p className="flex flex-wrap items-baseline gap-x-2">
        <strong className="min-w-0 font-semibold">{update.title}</strong>
        <span className="text-muted text-xs">
          <LocalTime value={update.at} format="short" />
        </span>
      </p>
      <p>
        {parts.map((part, at) =>
          part instanceof Date ? <LocalTime key={at} value={part} /> : part,
        )}
      </p>
    </li>
  );
}

function UpdateList({ updates }: { updates: Update[] }): ReactNode {
  return (
    <ul className="space-y-3">
      {updates.map((update) => (
        <UpdateItem key={update.id} update={update} />
      ))}
    </ul>
  );
}

/** What has changed for an applicant, or with `institutionId` for an institution. */
export async function Updates(props: {
  cycle: CycleOverview;
  institutionId?: string;
  /** In one line, above other work. */
  isFolded?: boolean;
}): Promise<ReactNode> {
  const { cycle, institutionId } = props;
  if (cycle.shows === "where") return null;
  const updates = await load(listAnnouncements, { cycleId: cycle.id, institutionId });
  if (updates.length === 0) return null;
  if (props.isFolded) {
    return (
      <details className="text-sm open:space-y-2 print:hidden">
        <summary className="cursor-pointer truncate py-0.5">
          <span className="link">{countOf(updates.length, "update")}</span>: {updates[0].title}
        </summary>
        <Notice>
          <UpdateList updates={updates} />
        </Notice>
      </details>
    );
  }
  // Once there is a result, it comes first on the page.
  const shown = cycle.shows === "nothing" ? SHOWN : 0;
  const earlier = updates.slice(shown);
  return (
    <section aria-label="Updates" className="print:hidden">
      <Notice>
        {shown > 0 && <UpdateList updates={updates.slice(0, shown)} />}
        {earlier.length > 0 && (
          <details className="open:space-y-3">
            <summary className="link w-fit cursor-pointer">
              {countOf(earlier.length, "earlier update")}
            </summary>
            <UpdateList updates={earlier} />
          </details>
        )}
      </Notice>
    </section>
  );
}
