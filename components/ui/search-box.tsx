"use client";

import { usePathname, useRouter, useSearchParams } from "next/navigation";
import { useEffect, useRef, type ReactNode } from "react";
import { SearchInput } from "./search-input";

const TYPING_PAUSE_MS = 300;

/** Keeps `?q=` in step with what is typed, and goes back to the first page of results. */
export function SearchBox({
  label = "Search",
  placeholder,
}: {
  label?: string;
  placeholder?: string;
}): ReactNode {
  const router = useRouter();
  const path = usePathname();
  const query = useSearchParams().get("q") ?? "";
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
      params.delete("page");
      if (text) params.set("q", text);
      else params.delete("q");
      router.replace(`${path}?${params}`, { scroll: false });
    }, delay);
  }

  return (
    <form
      role="search"
      aria-label={label}
      className="w-full sm:max-w-xs print:hidden"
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
