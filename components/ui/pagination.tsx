"use client";

import { usePathname, useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { Button, ButtonLink } from "./button";
import { formatNumber } from "./format";

interface PaginationProps {
  page: number;
  pageSize: number;
  total: number;
}

/** Pass the three numbers one by one: spreading a page of results would send its rows along. */
export function Pagination({ page, pageSize, total }: PaginationProps): ReactNode {
  const path = usePathname();
  const params = useSearchParams();
  const lastPage = Math.ceil(total / pageSize);
  if (lastPage <= 1) return null;

  function step(label: string, target: number): ReactNode {
    const next = new URLSearchParams(params);
    next.set("page", String(target));
    return target < 1 || target > lastPage ? (
      <Button variant="secondary" size="sm" disabled>
        {label}
      </Button>
    ) : (
      <ButtonLink variant="secondary" size="sm" href={`${path}?${next}`}>
        {label}
      </ButtonLink>
    );
  }

  return (
    <nav aria-label="Pages" className="flex items-center gap-2 text-sm print:hidden">
      <p className="text-muted flex-1 tabular-nums">
        {formatNumber((page - 1) * pageSize + 1)}–{formatNumber(Math.min(total, page * pageSize))}{" "}
        of {formatNumber(total)}
      </p>
      {step("Previous", page - 1)}
      {step("Next", page + 1)}
    </nav>
  );
}
