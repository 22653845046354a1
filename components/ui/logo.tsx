import type { ReactNode } from "react";
import type { Organisation } from "@/lib/core/organisation/organisation";
import { cn } from "./cn";

/** The mark is a ranking: one first choice, two tied second, three tied third. */
function TiermatchLogo(): ReactNode {
  return (
    <span className="heading inline-flex items-center gap-2 text-xl">
      <svg viewBox="0 0 22 22" aria-hidden className="fill-accent size-5">
        <circle cx="3" cy="3" r="3" className="fill-chart-2" />
        <circle cx="3" cy="11" r="3" />
        <circle cx="11" cy="11" r="3" />
        <circle cx="3" cy="19" r="3" />
        <circle cx="11" cy="19" r="3" />
        <circle cx="19" cy="19" r="3" />
      </svg>
      Tiermatch
    </span>
  );
}

/** The organisation's logo and name, or ours until it has a name. */
export function Logo({ organisation }: { organisation?: Organisation }): ReactNode {
  if (!organisation?.name) return <TiermatchLogo />;
  const { name, logoUrl } = organisation;
  return (
    <span className="heading flex min-w-0 items-center gap-2.5 leading-tight max-sm:text-[0.9375rem] sm:text-xl">
      {/* Most logos are drawn for white paper, and would vanish on a dark page. */}
      {logoUrl && (
        <img
          src={logoUrl}
          alt=""
          className="h-9 max-w-24 rounded-md bg-[#fff] object-contain p-1 sm:max-w-32"
        />
      )}
      <bdi className={cn("line-clamp-2", logoUrl && "max-sm:line-clamp-3 max-sm:text-[0.8125rem]")}>
        {name}
      </bdi>
    </span>
  );
}
