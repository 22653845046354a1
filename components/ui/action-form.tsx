"use client";

import { unstable_isUnrecognizedActionError, unstable_rethrow } from "next/navigation";
import {
  useEffect,
  useReducer,
  useRef,
  useState,
  useTransition,
  type ReactNode,
  type SubmitEvent,
} from "react";
import type { ActionResult } from "./action-result";
import { cn } from "./cn";
import { CopyField } from "./copy-field";
import { FormState } from "./form-state";
import { useLock } from "./lock";
import { Notice } from "./notice";
import { toast } from "./toast";

export interface ActionFormProps {
  action: (formData: FormData) => Promise<ActionResult>;
  /** Sent along as hidden fields. */
  values?: Record<string, string>;
  resetOnSuccess?: boolean;
  /** Confirm in a passing message: for a button in a row, or a form that success removes. */
  toastOnSuccess?: boolean;
  onSuccess?: (result: ActionResult & { ok: true }) => void;
  className?: string;
  children: ReactNode;
}

const NO_ANSWER =
  "The server did not confirm this. Check your connection and try again; what you typed is still here.";
const OUTDATED =
  "Tiermatch has been updated, so nothing was changed. Copy anything that you typed, and reload the page.";

function visibleField(form: HTMLFormElement | null, name: string | undefined): HTMLElement | null {
  if (!form || !name) return null;
  return form.querySelector(`[data-field] [name="${CSS.escape(name)}"]:enabled`);
}

export function ActionForm(props: ActionFormProps): ReactNode {
  const { action, values = {}, resetOnSuccess, toastOnSuccess, onSuccess, className } = props;
  const form = useRef<HTMLFormElement>(null);
  const lock = useLock();
  const [result, setResult] = useState<ActionResult | null>(null);
  const [pending, startTransition] = useTransition();
  const [holds, hold] = useReducer((count: number, change: 1 | -1) => count + change, 0);

  useEffect(() => {
    if (result?.ok !== false) return;
    const field = visibleField(form.current, result.field);
    field?.closest("details")?.setAttribute("open", "");
    field?.focus();
  }, [result]);

  async function send(data: FormData): Promise<void> {
    const reply = await action(data).catch((error: unknown): ActionResult => {
      unstable_rethrow(error);
      return { ok: false, error: unstable_isUnrecognizedActionError(error) ? OUTDATED : NO_ANSWER };
    });
    if (!reply.ok) {
      // An error about a field that is not on the page must still be seen.
      setResult(visibleField(form.current, reply.field) ? reply : { ...reply, field: undefined });
      return;
    }
    if (resetOnSuccess) form.current?.reset();
    if (!toastOnSuccess || reply.link) setResult(reply);
    else if (reply.message) toast(reply.message);
    onSuccess?.(reply);
  }

  // React's own `action` prop would empty the fields after an error too.
  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    event.stopPropagation();
    if (pending) return;
    const data = new FormData(event.currentTarget, event.nativeEvent.submitter);
    setResult(null);
    startTransition(() => send(data));
  }

  return (
    <form
      ref={form}
      method="post"
      onSubmit={submit}
      className={cn("flex flex-col gap-4", className)}
    >
      {Object.entries(values).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      <FormState value={{ pending, result, isHeld: holds > 0, hold }}>
        {lock ? (
          <fieldset disabled className="contents">
            {props.children}
          </fieldset>
        ) : (
          props.children
        )}
      </FormState>
      {result && <Outcome result={result} />}
    </form>
  );
}

export function Outcome({ result }: { result: ActionResult }): ReactNode {
  if (!result.ok) {
    return result.field ? null : (
      <Notice tone="danger" role="alert" className="col-span-full whitespace-pre-line">
        {result.error}
      </Notice>
    );
  }
  if (!result.message && !result.link) return null;
  return (
    <div role="status" className="col-span-full space-y-3">
      {result.message && <Notice tone="success">{result.message}</Notice>}
      {result.link && <CopyField value={result.link} label={result.linkLabel} />}
    </div>
  );
}
