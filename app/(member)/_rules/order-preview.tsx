"use client";

import { useSearchParams } from "next/navigation";
import { useEffect, useState, type ReactNode } from "react";
import { useSay } from "@/components/cycles/words";
import { Table } from "@/components/table/table";
import { Badge } from "@/components/ui/badge";
import { cn } from "@/components/ui/cn";
import { formatNumber } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { orderColumns, type OrderRow } from "@/lib/market/choice/order-table";
import type { OrderPreview as Preview } from "@/lib/market/choice/preview-order";
import { previewOrderAction } from "./actions";

type Question = Omit<Parameters<typeof previewOrderAction>[0], "address">;
type Reply = Awaited<ReturnType<typeof previewOrderAction>>;

const PAUSE_MS = 300;
const NO_ANSWER: Reply = {
  status: "refused",
  error: "The server did not answer. Reload the page.",
};

function positionOf({ position, isTied }: OrderRow): ReactNode {
  if (position === null) return <Badge tone="warning">Not eligible</Badge>;
  return (
    <span className="whitespace-nowrap">{`${isTied ? "Joint " : ""}${formatNumber(position)}`}</span>
  );
}

function Counts({ preview }: { preview: Preview }): ReactNode {
  const say = useSay();
  const { total, examined, ineligible, withoutScore, example } = preview;
  if (total === 0) return null;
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
  const address = String(useSearchParams());
  const [answer, setAnswer] = useState<{ to: string; reply: Reply }>();
  const question = JSON.stringify({ ...props, address });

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
  const { cycleId, programId, draft } = props;
  const isStale = answer.to !== question;
  const isWhole = !draft && reply.examined === reply.total;
  return (
    <div aria-busy={isStale} className={cn("flex flex-col gap-3", isStale && "cursor-progress")}>
      <Counts preview={reply} />
      <Table
        caption="Order"
        scope="order"
        source={
          isWhole
            ? { table: "order", of: cycleId, ...(programId && { part: programId }) }
            : undefined
        }
        page={{ ...reply.page, columns: orderColumns(reply) }}
        cells={{ position: positionOf }}
        empty="Nobody to put in order yet"
      />
    </div>
  );
}
