import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { cn } from "./cn";
import { TONES } from "./tone";

const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, danger: CircleAlert };

interface NoticeProps {
  tone?: keyof typeof ICONS;
  title?: ReactNode;
  actions?: ReactNode;
  /** Set it where the notice appears in answer to something, so that it is read out. */
  role?: "alert" | "status";
  className?: string;
  children?: ReactNode;
}

export function Notice(props: NoticeProps): ReactNode {
  const { tone = "info", title, actions, role, className, children } = props;
  const Icon = ICONS[tone];
  return (
    <div
      role={role}
      className={cn(
        "flex gap-3 rounded-xl border border-current/15 px-4 py-3 text-sm",
        TONES[tone],
        className,
      )}
    >
      <Icon className="mt-0.5 size-4 shrink-0" />
      <div className="flex min-w-0 flex-1 flex-wrap items-center gap-x-4 gap-y-3">
        <div className="min-w-0 flex-1 basis-72 space-y-1">
          {title && <p className="font-semibold">{title}</p>}
          {children && <div className="text-ink space-y-2">{children}</div>}
        </div>
        {actions && <div className="flex flex-wrap gap-2">{actions}</div>}
      </div>
    </div>
  );
}
