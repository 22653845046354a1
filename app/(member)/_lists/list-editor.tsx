"use client";

import type { ReactNode } from "react";
import { ShortListNotice } from "@/components/tier-editor/short-list-notice";
import { TierEditor } from "@/components/tier-editor/tier-editor";
import type { Crowding } from "@/lib/market/figures/past-figure";
import type { EditableList } from "@/lib/market/rankings/get-list";
import { saveListAction, submitListAction } from "./actions";

interface ListEditorProps extends EditableList {
  noun: { one: string; many: string };
  submitNote?: string;
  crowding?: Crowding | null;
}

/** The tier editor, joined to the server. */
export function ListEditor({
  listId,
  isOpen,
  canSubmit,
  crowding,
  ...editor
}: ListEditorProps): ReactNode {
  return (
    <TierEditor
      key={listId}
      {...editor}
      readOnly={!isOpen}
      submitBlockedReason={canSubmit ? undefined : "Only a director can submit it."}
      adviceOn={(ranking) => (
        <ShortListNotice lists={[{ codes: ranking.flat() }]} crowding={crowding} />
      )}
      save={(change) => saveListAction({ listId, ...change })}
      submit={(version) => submitListAction({ listId, ...version })}
    />
  );
}
