import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";

/** Says on the page what a `Lock` says on each button. */
export function AccessNotice({ reason }: { reason: string | undefined }): ReactNode {
  if (!reason) return null;
  return (
    <Notice isSlim className="print:hidden">
      {reason} What you may not do is disabled.
    </Notice>
  );
}
