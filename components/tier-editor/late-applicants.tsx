import type { ReactNode } from "react";
import { useSay } from "@/components/cycles/words";
import { countOf, nameSome } from "@/components/ui/format";
import { useEditor } from "./use-editor";

export function LateApplicants({ ids }: { ids: string[] }): ReactNode {
  const { find, readOnly } = useEditor();
  const say = useSay();
  const names = nameSome(
    ids.map((id) => find(id).name),
    3,
  );
  return (
    <p>
      <strong className="font-semibold">
        {countOf(ids.length, say("applicant"))} arrived since, and cannot be placed with you.
      </strong>{" "}
      <span className="max-sm:sr-only">
        {readOnly ? `New: ${names}.` : `Rank any whom you would take (${names}), and submit again.`}
      </span>
    </p>
  );
}
