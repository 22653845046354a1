import { Minus, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { countOf } from "@/components/ui/format";
import {
  addLine,
  mistakeIn,
  OTHER_SIDE,
  removeLastLine,
  type Line,
  type MarketText,
  type EditedSide,
} from "./market-text";

const MOST_PER_SIDE = 8;
const SEATS = [0, 1, 2, 3, 4];

interface SideEditorProps {
  side: EditedSide;
  text: MarketText;
  onChange: (text: MarketText) => void;
}

export function SideEditor({ side, text, onChange }: SideEditorProps): ReactNode {
  const lines = text[side];
  const one = side === "applicants" ? "applicant" : "program";

  function change(index: number, update: Partial<Line>): void {
    onChange({ ...text, [side]: lines.with(index, { ...lines[index], ...update }) });
  }

  return (
    <fieldset className="min-w-0 space-y-2">
      <legend className="eyebrow">{side}</legend>
      {lines.map((line, index) => {
        const mistake = mistakeIn(line, text[OTHER_SIDE[side]]);
        return (
          <div key={line.id} className="flex flex-wrap items-center gap-x-2">
            <span className="heading w-7">{line.id}</span>
            <input
              aria-label={`Ranking of ${line.id}`}
              aria-invalid={Boolean(mistake)}
              aria-describedby={mistake && `mistake-${line.id}`}
              value={line.ranking}
              maxLength={80}
              spellCheck={false}
              autoComplete="off"
              onChange={(event) => change(index, { ranking: event.target.value })}
              className="control w-0 flex-1"
            />
            {line.seats !== undefined && (
              <select
                aria-label={`Seats at ${line.id}`}
                value={line.seats}
                onChange={(event) => change(index, { seats: Number(event.target.value) })}
                className="control w-auto px-1.5"
              >
                {SEATS.map((seats) => (
                  <option key={seats} value={seats}>
                    {countOf(seats, "seat")}
                  </option>
                ))}
              </select>
            )}
            {mistake && (
              <p id={`mistake-${line.id}`} className="text-danger w-full pt-1 pl-9 text-sm">
                {mistake}
              </p>
            )}
          </div>
        );
      })}
      <div className="flex flex-wrap gap-1 pl-7">
        <Button
          variant="quiet"
          size="sm"
          disabled={lines.length >= MOST_PER_SIDE}
          onClick={() => onChange(addLine(text, side))}
        >
          <Plus />
          Add {one}
        </Button>
        <Button
          variant="quiet"
          size="sm"
          disabled={lines.length <= 1}
          onClick={() => onChange(removeLastLine(text, side))}
        >
          <Minus />
          Remove {lines.at(-1)!.id}
        </Button>
      </div>
    </fieldset>
  );
}
