"use client";

import { X } from "lucide-react";
import { Dialog as Primitive } from "radix-ui";
import { useRef, type ReactNode } from "react";
import { Button, type ButtonLook } from "./button";
import { useHydrated } from "./use-hydrated";

export interface DialogProps extends Pick<ButtonLook, "variant" | "size"> {
  title: ReactNode;
  description?: ReactNode;
  /** What the opening button says. Without it, control the dialog through `open`. */
  trigger?: ReactNode;
  /** A fuller name for that button, where a table repeats it in every row. */
  triggerLabel?: string;
  disabled?: boolean;
  /** Why its button is disabled, from `useLock`. */
  lock?: string;
  open?: boolean;
  onOpenChange?: (open: boolean) => void;
  children?: ReactNode;
}

export function Dialog(props: DialogProps): ReactNode {
  const { title, description, trigger, variant = "secondary", size, children } = props;
  const hydrated = useHydrated();
  const disabled = props.disabled || props.lock !== undefined;
  const opener = useRef<HTMLElement | null>(null);
  return (
    <Primitive.Root open={props.open} onOpenChange={props.onOpenChange}>
      {trigger && (
        <Primitive.Trigger asChild>
          <Button
            variant={variant}
            size={size}
            aria-label={props.triggerLabel}
            disabled={disabled || !hydrated}
            title={props.lock}
            className={disabled ? undefined : "disabled:opacity-100"}
          >
            {trigger}
          </Button>
        </Primitive.Trigger>
      )}
      <Primitive.Portal>
        <Primitive.Overlay className="animate-appear bg-scrim fixed inset-0 z-40 grid grid-cols-1 items-end justify-items-center overflow-y-auto pt-8 sm:items-center sm:p-6">
          <Primitive.Content
            {...(description ? {} : { "aria-describedby": undefined })}
            onOpenAutoFocus={() => (opener.current = document.activeElement as HTMLElement)}
            onCloseAutoFocus={() => !trigger && opener.current?.focus()}
            className="bg-surface shadow-raised relative flex w-full max-w-lg flex-col gap-4 rounded-t-2xl border p-5 outline-none sm:rounded-2xl sm:p-6"
          >
            <div className="space-y-1.5">
              <Primitive.Title className="heading pr-8 text-xl">{title}</Primitive.Title>
              {description && (
                <Primitive.Description asChild>
                  <div className="text-muted text-sm">{description}</div>
                </Primitive.Description>
              )}
            </div>
            {children}
            <Primitive.Close asChild>
              <Button
                variant="quiet"
                size="icon"
                aria-label="Dismiss"
                className="absolute top-3 right-3"
              >
                <X />
              </Button>
            </Primitive.Close>
          </Primitive.Content>
        </Primitive.Overlay>
      </Primitive.Portal>
    </Primitive.Root>
  );
}

export function DialogActions({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="mt-1 flex flex-col-reverse gap-2 sm:flex-row sm:justify-end">{children}</div>
  );
}

export function DialogClose({ children = "Cancel" }: { children?: ReactNode }): ReactNode {
  return (
    <Primitive.Close asChild>
      <Button variant="secondary">{children}</Button>
    </Primitive.Close>
  );
}
