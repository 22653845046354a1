import { ArrowLeft } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { cn } from "./cn";

interface PageHeaderProps {
  title: ReactNode;
  description?: ReactNode;
  eyebrow?: ReactNode;
  /** Shown beside the title. */
  badge?: ReactNode;
  actions?: ReactNode;
  back?: { href: string; label: string };
  /** 2 where a layout above already gives the page its main heading. */
  level?: 1 | 2;
}

export function PageHeader(props: PageHeaderProps): ReactNode {
  const { title, description, eyebrow, badge, actions, back, level = 1 } = props;
  return (
    <div className="flex flex-wrap items-end justify-between gap-x-6 gap-y-3">
      <div
        className={cn(
          "min-w-0 flex-1 space-y-2",
          level === 2 && !description ? "basis-36" : "basis-80",
        )}
      >
        {back && (
          <Link
            href={back.href}
            className="text-muted hover:text-ink inline-flex min-h-6 items-center gap-1.5 rounded-sm text-sm print:hidden"
          >
            <ArrowLeft className="size-4 shrink-0" />
            {back.label}
          </Link>
        )}
        {eyebrow && <div className="eyebrow">{eyebrow}</div>}
        <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
          {level === 1 ? (
            <h1 className="heading min-w-0 text-2xl sm:text-4xl">{title}</h1>
          ) : (
            <h2 className="heading min-w-0 text-xl sm:text-2xl">{title}</h2>
          )}
          {badge}
        </div>
        {description && <div className="text-muted max-w-3xl max-sm:text-sm">{description}</div>}
      </div>
      {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
    </div>
  );
}
