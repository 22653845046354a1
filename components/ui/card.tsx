import type { ReactNode } from "react";
import { cn } from "./cn";

interface CardProps {
  title?: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  id?: string;
  className?: string;
  children?: ReactNode;
}

export function Card({
  title,
  description,
  actions,
  id,
  className,
  children,
}: CardProps): ReactNode {
  return (
    <section
      id={id}
      className={cn(
        "bg-surface shadow-card flex min-w-0 flex-col gap-4 rounded-2xl border p-4 sm:p-6 print:shadow-none",
        className,
      )}
    >
      {(title || description || actions) && (
        <div className="flex flex-wrap items-start justify-between gap-x-4 gap-y-3">
          <div className="min-w-0 flex-1 basis-56 space-y-1">
            {title && <h2 className="heading text-xl">{title}</h2>}
            {description && <div className="text-muted max-w-2xl text-sm">{description}</div>}
          </div>
          {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
        </div>
      )}
      {children}
    </section>
  );
}
