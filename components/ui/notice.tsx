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
  /** For above someone's work: on one line where that fits, with the actions beside it. */
  isSlim?: boolean;
  className?: string;
  children?: ReactNode;
}

export function Notice(props: NoticeProps): ReactNode {
  const { tone = "info", title, actions, role, isSlim, className, children } = props;
  const Icon = ICONS[tone];
  return (
    <div
      role={role}
      className={cn(
        "flex items-center rounded-xl border border-current/15 text-sm",
        isSlim ? "min-h-13 py-1.5 pr-1.5 pl-3" : "flex-wrap gap-y-3 px-4 py-3",
        TONES[tone],
        className,
      )}
    >
      <div className={cn("flex min-w-0 flex-1", isSlim ? "items-center gap-2" : "basis-72 gap-3")}>
        <Icon className={cn("size-4 shrink-0", isSlim ? "max-sm:hidden" : "mt-0.5")} />
        <div className={cn("min-w-0 flex-1", isSlim ? "flex flex-wrap gap-x-2" : "space-y-1")}>
          {title && <p className="font-semibold">{title}</p>}
          {children && (
            <div className={cn("text-ink", isSlim ? "contents" : "space-y-2")}>{children}</div>
          )}
        </div>
      </div>
      {actions && (
        <div className={cn("flex flex-wrap gap-2", isSlim ? "shrink-0 pl-2" : "min-w-0 pl-7")}>
          {actions}
        </div>
      )}
    </div>
  );
}
