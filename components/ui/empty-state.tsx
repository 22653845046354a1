import { Inbox } from "lucide-react";
import type { ReactNode } from "react";

interface EmptyStateProps {
  title: ReactNode;
  description?: ReactNode;
  icon?: ReactNode;
  action?: ReactNode;
}

export function EmptyState({ title, description, icon, action }: EmptyStateProps): ReactNode {
  return (
    <div className="border-line-strong/50 flex flex-col items-center gap-2 rounded-xl border border-dashed px-6 py-10 text-center">
      <span className="bg-sunken text-muted mb-1 rounded-full p-3 [&_svg]:size-5">
        {icon ?? <Inbox />}
      </span>
      <p className="heading text-lg">{title}</p>
      {description && <div className="text-muted max-w-md text-sm">{description}</div>}
      {action && <div className="mt-2 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  );
}
