"use client";

import { useEffect, useState, type ReactNode } from "react";
import { useSay } from "@/components/cycles/words";
import { NameCell } from "@/components/participants/name-cell";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { DataTable, type Column } from "@/components/ui/data-table";
import { formatNumber } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { SearchInput } from "@/components/ui/search-input";
import { valueOf } from "@/lib/core/fields/field-values";
import type { OrderPreview as Preview, OrderRow } from "@/lib/market/choice/preview-order";
import { previewOrderAction } from "./actions";

type Question = Omit<Parameters<typeof previewOrderAction>[0], "query">;
type Reply = Awaited<ReturnType<typeof previewOrderAction>>;

const PAUSE_MS = 300;
const NO_ANSWER: Reply = {
  status: "refused",
  error: "The server did not answer. Reload the page.",
};

function columnsOf({ columns, hasScore }: Preview): Column<OrderRow>[] {
  const place = ({ position, isTied }: OrderRow): ReactNode =>
    position === null ? (
      <Badge tone="warning">Not eligible</Badge>
    ) : (
      `${formatNumber(position)}${isTied ? " (tied)" : ""}`
    );
  return [
    { header: "Name", cell: ({ name, code }) => <NameCell name={name} detail={code} /> },
    { header: "Place", cell: place },
    ...(hasScore
      ? [{ header: "Total score", cell: ({ score }: OrderRow) => score ?? "None" }]
      : []),
    ...columns.map(({ key, label }) => ({
      header: label,
      cell: ({ values }: OrderRow) => (
        <span className="line-clamp-2">{valueOf(values, key) ?? "–"}</span>
      ),
    })),
  ];
}

function Counts({ preview }: { preview: Preview }): ReactNode {
  const say = useSay();
  const { total, examined, ineligible, withoutScore, example } = preview;
  const sentences = [
    example && say`Tried on the applicants of ${example}.`,
    examined < total &&
      `This is a sample: the first ${formatNumber(examined)} by id, of ${formatNumber(total)}.`,
    `${formatNumber(examined - ineligible)} of ${formatNumber(examined)} eligible.`,
    withoutScore > 0 && `${formatNumber(withoutScore)} without a score.`,
  ];
  return (
    <p role="status" className="text-muted text-sm">
      {sentences.filter(Boolean).join(" ")}
    </p>
  );
}

/** The order that the stored rule gives, or with `draft` the one that is being built. */
export function OrderPreview(props: Question): ReactNode {
  const [query, setQuery] = useState({ q: "", page: 1 });
  const [answer, setAnswer] = useState<{ to: string; reply: Reply }>();
  const question = JSON.stringify({ ...props, query });

  useEffect(() => {
    let isWanted = true;
    const timer = setTimeout(async () => {
      const reply = await previewOrderAction(JSON.parse(question)).catch(() => NO_ANSWER);
      if (isWanted) setAnswer({ to: question, reply });
    }, PAUSE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [question]);

  if (!answer) return <p className="text-muted text-sm">Working out the order…</p>;
  const { reply } = answer;
  if (reply.status === "refused") return <Notice role="status">{reply.error}</Notice>;
  if (reply.status === "hidden") {
    return (
      <Notice>The order is not shown, since it would give away what only the office sees.</Notice>
    );
  }
  const { rows, page, pageSize, total } = reply.page;
  const isStale = answer.to !== question;
  const step = (label: string, to: number): ReactNode => (
    <Button
      variant="secondary"
      size="sm"
      disabled={to < 1 || (to - 1) * pageSize >= total}
      onClick={() => setQuery({ ...query, page: to })}
    >
      {label}
    </Button>
  );
  return (
    <div aria-busy={isStale} className={cn("flex flex-col gap-3", isStale && "cursor-progress")}>
      <Counts preview={reply} />
      {reply.examined > pageSize && (
        <SearchInput
          label="Find someone"
          value={query.q}
          onChange={(event) => setQuery({ q: event.target.value, page: 1 })}
        />
      )}
      <DataTable
        caption="The order"
        columns={columnsOf(reply)}
        rows={rows}
        rowKey={({ code }) => code}
        empty={query.q ? "Nobody matches" : "Nobody to put in order yet"}
      />
      {total > pageSize && (
        <div className="flex justify-end gap-2">
          {step("Previous", page - 1)}
          {step("Next", page + 1)}
        </div>
      )}
    </div>
  );
}
