import { CircleCheck, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

interface ReviewPointProps {
  title: string;
  needsAttention?: boolean;
  children?: ReactNode;
}

export function ReviewPoint({ title, needsAttention, children }: ReviewPointProps): ReactNode {
  return (
    <div className="flex gap-3 border-t pt-4 text-sm">
      {needsAttention ? (
        <TriangleAlert className="text-warning size-5 shrink-0" />
      ) : (
        <CircleCheck className="text-success size-5 shrink-0" />
      )}
      <div className="min-w-0 space-y-1.5">
        <h3 className="font-semibold">{title}</h3>
        {children}
      </div>
    </div>
  );
}
