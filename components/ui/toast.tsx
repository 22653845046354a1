"use client";

import { CircleCheck } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";

const EVENT = "tiermatch:toast";
const VISIBLE_MS = 7000;

/** Confirms something whose own form has left the page. */
export function toast(message: string): void {
  dispatchEvent(new CustomEvent(EVENT, { detail: message }));
}

export function Toaster(): ReactNode {
  const [message, setMessage] = useState("");

  useEffect(() => {
    let timer: ReturnType<typeof setTimeout>;
    function show(event: Event): void {
      setMessage((event as CustomEvent<string>).detail);
      clearTimeout(timer);
      timer = setTimeout(() => setMessage(""), VISIBLE_MS);
    }
    addEventListener(EVENT, show);
    return () => {
      removeEventListener(EVENT, show);
      clearTimeout(timer);
    };
  }, []);

  return (
    <div
      aria-live="polite"
      className="pointer-events-none fixed inset-x-4 bottom-6 z-50 flex justify-center print:hidden"
    >
      {message && (
        <p className="animate-appear bg-ink text-canvas shadow-raised flex max-w-lg gap-2.5 rounded-xl px-4 py-3 text-sm">
          <CircleCheck className="mt-0.5 size-4 shrink-0" />
          {message}
        </p>
      )}
    </div>
  );
}
