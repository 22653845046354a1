"use client";

import { useState, type ReactNode } from "react";
import { ActionForm, Outcome, type ActionFormProps } from "./action-form";
import type { ActionResult } from "./action-result";
import { Dialog, DialogActions, DialogClose, type DialogProps } from "./dialog";
import { useLock } from "./lock";
import { SubmitButton } from "./submit-button";

interface ActionDialogProps
  extends Omit<DialogProps, "open" | "onOpenChange">, Pick<ActionFormProps, "action" | "values"> {
  trigger: ReactNode;
  submitLabel: ReactNode;
  /** The confirming button warns that this is hard to take back. */
  danger?: boolean;
}

export function ActionDialog(props: ActionDialogProps): ReactNode {
  const { action, values, submitLabel, danger, children, ...dialog } = props;
  const lock = useLock();
  const [open, setOpen] = useState(false);
  const [withLink, setWithLink] = useState<ActionResult | null>(null);

  function changeOpen(next: boolean): void {
    setOpen(next);
    setWithLink(null);
  }

  return (
    <Dialog {...dialog} lock={lock} open={open} onOpenChange={changeOpen}>
      {withLink ? (
        <>
          <Outcome result={withLink} />
          <DialogActions>
            <DialogClose>Done</DialogClose>
          </DialogActions>
        </>
      ) : (
        <ActionForm
          action={action}
          values={values}
          toastOnSuccess
          onSuccess={(result) => (result.link ? setWithLink(result) : setOpen(false))}
        >
          {children}
          <DialogActions>
            <DialogClose />
            <SubmitButton
              variant={danger || dialog.variant === "danger" ? "danger" : "primary"}
              className="w-auto"
            >
              {submitLabel}
            </SubmitButton>
          </DialogActions>
        </ActionForm>
      )}
    </Dialog>
  );
}
