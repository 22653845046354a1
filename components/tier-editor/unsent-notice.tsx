"use client";

import { usePathname } from "next/navigation";
import { useEffect, useState, type ReactNode } from "react";
import { Button, ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { listParcels, removeParcel, type Parcel } from "./parcels";

/** Edits younger than this are most likely on their way, from this tab or another. */
const GRACE_MS = 2000;

/** On every page but the list's own, says that edits are waiting in this browser. */
export function UnsentNotice({ userId }: { userId: string }): ReactNode {
  const path = usePathname();
  const [parcel, setParcel] = useState<Parcel>();
  useEffect(() => {
    const isWaiting = (each: Parcel): boolean =>
      each.path !== path && Date.now() - each.at > GRACE_MS;
    const timer = setInterval(() => setParcel(listParcels(userId).find(isWaiting)), GRACE_MS);
    return () => clearInterval(timer);
  }, [userId, path]);
  if (!parcel || parcel.path === path) return null;

  function discard(): void {
    if (!confirm("Discard these changes? They cannot be brought back.")) return;
    removeParcel(parcel!.id);
    setParcel(undefined);
  }
  const actions = (
    <>
      <ButtonLink variant="secondary" href={parcel.path}>
        Open the list
      </ButtonLink>
      <Button variant="quiet" onClick={discard}>
        Discard
      </Button>
    </>
  );
  return (
    <aside
      aria-label="Unsaved changes"
      className="mx-auto w-full max-w-6xl px-4 pt-4 sm:px-6 print:hidden"
    >
      <Notice tone="warning" role="alert" title="Changes to a list are not saved" actions={actions}>
        They are only in this browser. Open the list while you are online to save them.
      </Notice>
    </aside>
  );
}
