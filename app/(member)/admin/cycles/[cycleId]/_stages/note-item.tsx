import Link from "next/link";
import type { ReactNode } from "react";
import type { Note } from "@/lib/office/readiness/run-notes";

export function NoteItem({ cycleId, text, remedy }: Note & { cycleId: string }): ReactNode {
  return (
    <li>
      {text}{" "}
      {remedy && (
        <Link href={`/admin/cycles/${cycleId}/${remedy.path}`} className="link">
          {remedy.label}
        </Link>
      )}
    </li>
  );
}
