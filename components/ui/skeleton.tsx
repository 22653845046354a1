import type { ReactNode } from "react";
import { cn } from "./cn";

export function Skeleton({ className }: { className?: string }): ReactNode {
  return <div aria-hidden className={cn("bg-line/60 h-5 animate-pulse rounded-xl", className)} />;
}

export function PageSkeleton(): ReactNode {
  return (
    <div role="status" className="space-y-4">
      <span className="sr-only">Loading</span>
      <Skeleton className="h-9 w-1/2" />
      <Skeleton className="h-28" />
      <Skeleton className="h-64" />
    </div>
  );
}
