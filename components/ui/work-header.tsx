import { ArrowLeft } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";

interface WorkHeaderProps {
  title: ReactNode;
  badge?: ReactNode;
  /** A few words, after the badge. */
  detail?: string;
  description?: ReactNode;
  back?: { href: string; label: string };
  /** Small buttons, opposite the way back. */
  actions?: ReactNode;
}

/** A `PageHeader` for pages on which the work should be in sight without scrolling. */
export function WorkHeader({
  title,
  badge,
  detail,
  description,
  back,
  actions,
}: WorkHeaderProps): ReactNode {
  return (
    <div className="flex flex-wrap items-center justify-between gap-x-8 gap-y-0.5">
      {back && (
        <div className="flex w-full items-center gap-1 print:hidden">
          <Link
            href={back.href}
            className="text-muted hover:text-ink mr-auto inline-flex min-h-8 min-w-0 items-center gap-1.5 rounded-sm text-sm"
          >
            <ArrowLeft className="size-4 shrink-0" />
            <span className="line-clamp-2 leading-4 max-sm:text-xs">{back.label}</span>
          </Link>
          {actions}
        </div>
      )}
      <div className="flex min-w-0 flex-wrap items-center gap-x-3 gap-y-1">
        <h1 className="heading min-w-0 text-xl sm:text-2xl">{title}</h1>
        {badge}
        {detail && <p className="text-muted text-xs sm:text-sm">{detail}</p>}
      </div>
      {description && <div className="text-muted min-w-0 text-xs sm:text-sm">{description}</div>}
    </div>
  );
}
