"use client";

import { usePathname, useRouter, useSearchParams } from "next/navigation";
import { useEffect, useRef, type ReactNode } from "react";
import { scoped } from "@/lib/platform/tables/view-address";
import { cn } from "./cn";
import { SearchInput } from "./search-input";

const TYPING_PAUSE_MS = 300;

/** Keeps `?q=` in step with what is typed, and goes back to the first page of results. */
export function SearchBox({
  label = "Search",
  placeholder,
  scope,
  className,
}: {
  label?: string;
  placeholder?: string;
  /** That of a page's second table. */
  scope?: string;
  className?: string;
}): ReactNode {
  const router = useRouter();
  const path = usePathname();
  const query = useSearchParams().get(scoped("q", scope)) ?? "";
  const input = useRef<HTMLInputElement>(null);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);

  useEffect(() => {
    if (input.current && input.current !== document.activeElement) input.current.value = query;
  }, [query]);
  useEffect(() => () => clearTimeout(timer.current), []);

  function search(delay: number): void {
    clearTimeout(timer.current);
    timer.current = setTimeout(() => {
      const params = new URLSearchParams(location.search);
      const text = input.current?.value.trim();
      params.delete(scoped("page", scope));
      if (text) params.set(scoped("q", scope), text);
      else params.delete(scoped("q", scope));
      router.replace(`${path}?${params}`, { scroll: false });
    }, delay);
  }

  return (
    <form
      role="search"
      aria-label={label}
      className={cn("w-full sm:max-w-xs print:hidden", className)}
      onSubmit={(event) => {
        event.preventDefault();
        search(0);
      }}
    >
      <SearchInput
        ref={input}
        name="q"
        label={label}
        placeholder={placeholder}
        defaultValue={query}
        onChange={() => search(TYPING_PAUSE_MS)}
      />
    </form>
  );
}
