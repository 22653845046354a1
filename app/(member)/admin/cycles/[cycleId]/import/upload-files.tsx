"use client";

import { Upload } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState, useTransition } from "react";
import { postFiles } from "@/components/imports/post-files";
import { cn } from "@/components/ui/cn";
import { useLock } from "@/components/ui/lock";
import { Notice } from "@/components/ui/notice";
import { ProgressBar } from "@/components/ui/progress-bar";
import { useHydrated } from "@/components/ui/use-hydrated";
import { sizeRefusal } from "@/lib/formats/sheets/limits";

interface UploadFilesProps {
  cycleId: string;
  label: string;
  hint: string;
  compact?: boolean;
}

/** Uploads as soon as files are chosen or dropped: nothing is saved to the cycle before a preview. */
export function UploadFiles({ cycleId, label, hint, compact }: UploadFilesProps): ReactNode {
  const router = useRouter();
  const lock = useLock();
  const hydrated = useHydrated();
  const [pending, startTransition] = useTransition();
  const [sent, setSent] = useState(0);
  const [error, setError] = useState<string>();

  function upload(input: HTMLInputElement): void {
    const files = [...(input.files ?? [])];
    // So that choosing the same file again, once corrected, counts as a change.
    input.value = "";
    const refusal = sizeRefusal(files.map(({ size }) => size));
    setError(refusal);
    setSent(0);
    if (refusal || files.length === 0) return;
    const form = new FormData();
    for (const file of files) form.append("files", file);
    startTransition(async () => {
      const reply = await postFiles(`/admin/cycles/${cycleId}/import/files`, form, setSent);
      if (reply.ok) startTransition(() => router.refresh());
      else setError(reply.error);
    });
  }

  if (pending) return <ProgressBar label="Uploading" value={sent} max={1} />;
  return (
    <>
      <label
        className={cn(
          "border-line-strong hover:bg-sunken has-focus-visible:outline-accent relative flex flex-col items-center gap-1 rounded-xl border border-dashed px-4 text-center transition-colors has-focus-visible:outline-2 has-focus-visible:outline-offset-2",
          compact ? "py-4" : "py-10",
          lock && "pointer-events-none",
        )}
      >
        <span className="text-accent flex items-center gap-2 font-medium">
          <Upload className="size-4" />
          {label}
        </span>
        <span className="text-muted text-sm">{lock ?? hint}</span>
        <input
          type="file"
          multiple
          disabled={!hydrated || lock !== undefined}
          onChange={(event) => upload(event.currentTarget)}
          className="absolute inset-0 size-full cursor-pointer opacity-0"
        />
      </label>
      {error && (
        <Notice tone="danger" role="alert">
          {error}
        </Notice>
      )}
    </>
  );
}
