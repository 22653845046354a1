import Link from "next/link";
import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { Card } from "@/components/ui/card";
import { countOf } from "@/components/ui/format";
import { LocalTime } from "@/components/ui/local-time";
import { listEvents } from "@/lib/office/audit/list-events";
import { pageQuery } from "@/lib/platform/paging";

export interface Happening {
  at: Date;
  what: string;
  how?: string;
}

interface HistoryProps {
  cycleId: string;
  /** The ids of the participant and their list, by which the audit log knows them. */
  about: string[];
  name: string;
  /** What happened after publication, oldest first. */
  since: Happening[];
}

export async function HistoryCard(props: HistoryProps): Promise<ReactNode> {
  const { cycleId, about, name, since } = props;
  const events = await load(listEvents, { cycleId, about, query: pageQuery.parse({}) });
  const logged = events.rows.map(({ at, actor, did, details }) => ({
    at,
    what: `${actor ?? "Tiermatch"} ${did}`,
    how: details,
  }));
  const all = [...since.toReversed(), ...logged].sort((a, b) => b.at.getTime() - a.at.getTime());
  const earlier = events.total - events.rows.length;
  const log = `/admin/cycles/${cycleId}/verification/log?${new URLSearchParams({ q: name })}`;

  return (
    <Card title="History" description={all.length === 0 && "Nothing has happened yet."}>
      {all.length > 0 && (
        <ol className="divide-y text-sm">
          {all.map(({ at, what, how }, index) => (
            <li key={index} className="space-y-0.5 py-2.5 first:pt-0 last:pb-0">
              <p className="font-medium">{what}</p>
              {how && <p className="text-muted wrap-anywhere">{how}</p>}
              <p className="text-muted text-xs">
                <LocalTime value={at} format="short" />
              </p>
            </li>
          ))}
        </ol>
      )}
      {earlier > 0 && (
        <Link href={log} className="link w-fit text-sm">
          {countOf(earlier, "earlier event")} in the audit log
        </Link>
      )}
    </Card>
  );
}
