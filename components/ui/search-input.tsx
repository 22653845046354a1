import { Search } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { cn } from "./cn";

type SearchInputProps = ComponentProps<"input"> & { label: string };

export function SearchInput({ label, className, ...props }: SearchInputProps): ReactNode {
  return (
    <div className={cn("relative", className)}>
      <Search className="text-muted pointer-events-none absolute top-3 left-3 size-4" />
      <input
        type="search"
        aria-label={label}
        autoComplete="off"
        maxLength={200}
        {...props}
        placeholder={props.placeholder ?? label}
        className="control pl-9"
      />
    </div>
  );
}
