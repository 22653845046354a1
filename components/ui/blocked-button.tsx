import { useId, type ReactNode } from "react";
import { Button, type ButtonProps } from "./button";

/** In the place of a button that would be refused. */
export function BlockedButton({ reason, ...button }: ButtonProps & { reason: string }): ReactNode {
  const id = useId();
  return (
    <div className="flex min-w-0 flex-wrap items-center gap-x-3 gap-y-1">
      <Button variant="secondary" {...button} disabled aria-describedby={id} />
      <p id={id} className="text-muted min-w-0 flex-1 basis-40 text-xs">
        {reason}
      </p>
    </div>
  );
}
