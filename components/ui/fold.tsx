import type { ReactNode } from "react";

/** Fields that most people leave alone. Folded, they are still sent with their form. */
export function Fold(props: { label: string; open?: boolean; children: ReactNode }): ReactNode {
  return (
    <details open={props.open}>
      <summary className="link w-fit cursor-pointer py-1 text-sm">{props.label}</summary>
      <div className="mt-3 flex flex-col gap-4">{props.children}</div>
    </details>
  );
}
