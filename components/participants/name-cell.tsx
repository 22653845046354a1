import type { ReactNode } from "react";

/** A table's leading cell: a name over a quieter line, such as an id. */
export function NameCell({ name, detail }: { name: ReactNode; detail?: string | null }): ReactNode {
  return (
    <span className="block max-w-md">
      {name}
      {detail && detail !== name && (
        <span className="text-muted block text-xs font-normal">{detail}</span>
      )}
    </span>
  );
}
