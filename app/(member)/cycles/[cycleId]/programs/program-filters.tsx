"use client";

import { usePathname, useRouter, useSearchParams } from "next/navigation";
import { useOptimistic, useTransition, type ReactNode } from "react";
import { useSay } from "@/components/cycles/words";
import { useHydrated } from "@/components/ui/use-hydrated";
import type { ProgramChoices, ProgramFilter } from "@/lib/market/applications/browse-programs";

type Key = keyof ProgramFilter;

/** Keeps the address in step, and goes back to the first page. */
export function ProgramFilters(props: ProgramChoices): ReactNode {
  const [router, path, say] = [useRouter(), usePathname(), useSay()];
  const [search, setSearch] = useOptimistic(useSearchParams().toString());
  const [, startTransition] = useTransition();
  const hydrated = useHydrated();
  const chosen = new URLSearchParams(search);

  function choose(key: Key, value: string): void {
    const next = new URLSearchParams(search);
    next.delete("page");
    if (value) next.set(key, value);
    else next.delete(key);
    startTransition(() => {
      setSearch(String(next));
      router.replace(`${path}?${next}`, { scroll: false });
    });
  }

  function menu(key: Key, label: string, names: string[]): ReactNode {
    const value = chosen.get(key) ?? "";
    if (names.length < 2 && !value) return null;
    return (
      <select
        aria-label={label}
        className="control min-w-0 flex-1 basis-36 truncate sm:max-w-48"
        value={value}
        onChange={(event) => choose(key, event.target.value)}
      >
        <option value="">Any {label.toLowerCase()}</option>
        {[...new Set([...names, value])].filter(Boolean).map((name) => (
          <option key={name} value={name}>
            {name}
          </option>
        ))}
      </select>
    );
  }

  function tick(key: Key, value: string, label: string): ReactNode {
    return (
      <label className="flex min-h-10 items-center gap-2 px-1 text-sm">
        <input
          type="checkbox"
          className="size-5 shrink-0"
          checked={chosen.get(key) === value}
          onChange={(event) => choose(key, event.target.checked ? value : "")}
        />
        {label}
      </label>
    );
  }

  return (
    <fieldset
      aria-label="Filters"
      disabled={!hydrated}
      className="flex flex-1 basis-80 flex-wrap items-center gap-x-2 gap-y-1 print:hidden"
    >
      {menu("institution", say("Institution"), props.institutions)}
      {menu("city", "City", props.cities)}
      <div className="flex flex-wrap gap-x-3">
        {tick("show", "applied", "Applied or on my list")}
        {props.hasRules && tick("eligible", "yes", "Eligible for me")}
      </div>
    </fieldset>
  );
}
