import type { ReactNode } from "react";
import { BlockedButton } from "./blocked-button";
import type { ButtonLook } from "./button";

interface RefusableProps extends Pick<ButtonLook, "size"> {
  /** Why it would be refused, if it would. */
  reason: string | null | undefined;
  /** What the button among the children says. */
  label: ReactNode;
  children: ReactNode;
}

/** Shows a dialog or a form, or else its button disabled, with the reason beside it. */
export function Refusable({ reason, label, size, children }: RefusableProps): ReactNode {
  if (!reason) return children;
  return (
    <div className="max-w-md min-w-0">
      <BlockedButton reason={reason} size={size}>
        {label}
      </BlockedButton>
    </div>
  );
}
