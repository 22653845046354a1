"use client";

import { ChevronLeft, ChevronRight } from "lucide-react";
import { usePathname, useRouter, useSearchParams } from "next/navigation";
import type { ReactNode, SubmitEvent } from "react";
import { scoped } from "@/lib/platform/tables/view-address";
import { Button, ButtonLink } from "./button";
import { formatNumber } from "./format";
import { useHydrated } from "./use-hydrated";

interface PaginationProps {
  page: number;
  pageSize: number;
  total: number;
  /** That of a page's second table. */
  scope?: string;
}

/** Pass the three numbers one by one: spreading a page of results would send its rows along. */
export function Pagination({ page, pageSize, total, scope }: PaginationProps): ReactNode {
  const router = useRouter();
  const path = usePathname();
  const params = useSearchParams();
  const hydrated = useHydrated();
  const lastPage = Math.ceil(total / pageSize);
  if (lastPage <= 1) return null;

  function addressOf(target: number): string {
    const next = new URLSearchParams(params);
    next.set(scoped("page", scope), String(target));
    return `${path}?${next}`;
  }

  function step(label: string, icon: ReactNode, target: number): ReactNode {
    const look = { variant: "secondary", size: "icon", "aria-label": label } as const;
    return target < 1 || target > lastPage ? (
      <Button {...look} disabled>
        {icon}
      </Button>
    ) : (
      <ButtonLink {...look} href={addressOf(target)}>
        {icon}
      </ButtonLink>
    );
  }

  function jump(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    router.push(addressOf(Number(new FormData(event.currentTarget).get("page"))));
  }

  return (
    <nav
      aria-label={scope ? `Pages of ${scope}` : "Pages"}
      className="flex flex-wrap items-center gap-2 text-sm print:hidden"
    >
      <p className="text-muted flex-1 tabular-nums max-sm:basis-full">
        {formatNumber((page - 1) * pageSize + 1)}–{formatNumber(Math.min(total, page * pageSize))}{" "}
        of {formatNumber(total)}
      </p>
      <form onSubmit={jump} inert={!hydrated} className="mr-auto flex items-center gap-2 sm:mr-3">
        <label className="text-muted flex items-center gap-2 whitespace-nowrap">
          Page
          <input
            key={page}
            name="page"
            type="number"
            min={1}
            max={lastPage}
            required
            defaultValue={page}
            className="control min-h-9 w-20 px-2 py-0 tabular-nums"
          />
          of {formatNumber(lastPage)}
        </label>
        <Button type="submit" variant="secondary" size="sm" className="min-h-9">
          Go
        </Button>
      </form>
      {step("Previous", <ChevronLeft />, page - 1)}
      {step("Next", <ChevronRight />, page + 1)}
    </nav>
  );
}
