import type { ReactNode } from "react";
import { useSay } from "@/components/cycles/words";
import { countOf, nameSome } from "@/components/ui/format";
import { useEditor } from "./use-editor";

export function LateApplicants({ ids }: { ids: string[] }): ReactNode {
  const { find, readOnly } = useEditor();
  const say = useSay();
  return (
    <p>
      <strong className="font-semibold">
        {countOf(ids.length, say("applicant"))} arrived after that and cannot be placed with you:
      </strong>{" "}
      {nameSome(ids.map((id) => find(id).name))}.{" "}
      {!readOnly && "Rank those whom you would take, if any, and submit again."}
    </p>
  );
}
