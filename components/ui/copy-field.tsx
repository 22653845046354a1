"use client";

import { Copy } from "lucide-react";
import { useId, useRef, useState, type ReactNode } from "react";
import { Button } from "./button";

export function CopyField({ value, label = "Link" }: { value: string; label?: string }): ReactNode {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState("");

  async function copy(): Promise<void> {
    input.current?.select();
    try {
      await navigator.clipboard.writeText(value);
      setOutcome("Copied");
    } catch {
      // Browsers keep the clipboard from pages served over plain HTTP.
      setOutcome("Selected: now copy it");
    }
  }

  return (
    <div className="space-y-1.5">
      <div className="flex justify-between gap-4 text-sm">
        <label htmlFor={id} className="font-medium">
          {label}
        </label>
        <span aria-live="polite" className="text-success">
          {outcome}
        </span>
      </div>
      <div className="flex gap-2 print:hidden">
        <input
          ref={input}
          id={id}
          readOnly
          value={value}
          onFocus={(event) => event.target.select()}
          className="control bg-sunken min-w-0 truncate font-mono"
        />
        <Button variant="secondary" onClick={copy} onBlur={() => setOutcome("")}>
          <Copy />
          Copy
        </Button>
      </div>
      <p className="hidden font-mono text-xs break-all print:block">{value}</p>
    </div>
  );
}
