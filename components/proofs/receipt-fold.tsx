import type { ReactNode } from "react";
import { Fold } from "@/components/ui/fold";
import { DigestText } from "./digest-text";

/** For the office, under a list that it has opened. */
export function ReceiptFold({ receipt }: { receipt: string | null }): ReactNode {
  if (!receipt) return null;
  return (
    <Fold label="Is this the version that they submitted?">
      <p className="text-muted max-w-prose text-sm">
        Each submission gives its owner a receipt: a code that fits that version and no other. If
        the one that they kept is the same as this, so is the list.
      </p>
      <DigestText value={receipt} />
    </Fold>
  );
}
