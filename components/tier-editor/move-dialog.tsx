import type { ReactNode, SubmitEvent } from "react";
import { Button } from "@/components/ui/button";
import { CheckboxField } from "@/components/ui/checkbox-field";
import { Dialog, DialogActions, DialogClose } from "@/components/ui/dialog";
import { SelectField } from "@/components/ui/select-field";
import { capitalised } from "@/lib/core/cycles/kinds";
import type { Place } from "./operations";
import { candidateKey } from "./rows";
import { useEditor } from "./use-editor";

function option(place: Place, label: string): { value: string; label: string } {
  return { value: JSON.stringify(place), label };
}

/** Everything that dragging can do, without dragging. */
export function MoveDialog({ ids }: { ids: string[] }): ReactNode {
  const { tiers, allowTies, describe, move, setMoving, focusRow, say } = useEditor();
  const atEnd = option({ kind: "gap", index: tiers.length }, say("A new tier at the bottom"));
  const options = tiers.flatMap(({ name, members }, index) => {
    const holds = members.length > 0 ? describe(members) : "empty";
    const title = say`tier ${index + 1} (${name || holds})`;
    const above = option(
      { kind: "gap", index },
      index === 0 ? say("A new tier at the top") : say`A new tier above ${title}`,
    );
    return allowTies || members.length === 0
      ? [
          above,
          option(
            { kind: "tier", index },
            members.length > 0 ? `Tied in ${title}` : capitalised(title),
          ),
        ]
      : [above];
  });

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    move(ids, JSON.parse(String(form.get("place"))), allowTies && !form.has("separate"));
    setMoving(null);
    focusRow(candidateKey(ids[0]));
  }

  return (
    <Dialog
      open
      onOpenChange={() => setMoving(null)}
      title={`Move ${describe(ids)}`}
      description={
        allowTies ? "Choose an existing tier to make a tie, or start a new one." : undefined
      }
    >
      <form onSubmit={submit} className="flex flex-col gap-4">
        <SelectField
          name="place"
          label="Move to"
          defaultValue={atEnd.value}
          options={[...options, atEnd, option({ kind: "unranked" }, "Not ranked")]}
        />
        {allowTies && ids.length > 1 && (
          <CheckboxField
            name="separate"
            label="Give each a tier of its own, in their present order"
          />
        )}
        <DialogActions>
          <DialogClose />
          <Button type="submit">Move</Button>
        </DialogActions>
      </form>
    </Dialog>
  );
}
