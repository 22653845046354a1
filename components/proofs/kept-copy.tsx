import { useState, type ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import { TextField } from "@/components/ui/text-field";
import type { SetAsideList } from "@/lib/clearing/proofs/get-own-verification";
import { isDigest, tidyDigest } from "@/lib/formats/proofs/digest";
import { compareKept, type Audit } from "@/lib/formats/proofs/findings";

const SET_ASIDE: Record<SetAsideList["list"], string> = {
  own: "This is the receipt of your own list. Your joint list counted in its place, since you both submitted it. Paste the receipt that you got for the joint list.",
  joint:
    "This is the receipt of your joint list. The match office matched you separately, so your own list counted in its place. Paste the receipt that you got for your own list.",
};

interface KeptCopyProps extends Audit {
  setAside?: SetAsideList;
}

function Verdict({ code, digests, others, setAside }: KeptCopyProps & { code: string }): ReactNode {
  if (!isDigest(code)) return <Notice>Such a code has 64 digits and letters.</Notice>;
  const { status, message } = compareKept(digests, code, others);
  if (status === "passed") return <Notice tone="success">{message}</Notice>;
  if (code === setAside?.receipt) return <Notice>{SET_ASIDE[setAside.list]}</Notice>;
  return (
    <Notice tone="danger" title="This code fits nothing that was checked">
      Each submission has its own receipt, and only that of the last one fits.{" "}
      {setAside && `Yours is that of your ${setAside.list === "own" ? "joint" : "own"} list. `}
      If this is that receipt, or a code published for this closing or result, tell the match
      office.
    </Notice>
  );
}

export function KeptCopy(props: KeptCopyProps): ReactNode {
  const [kept, setKept] = useState("");
  return (
    <div className="space-y-3 print:hidden">
      <TextField
        name="kept"
        label="Compare with a copy from elsewhere"
        hint="Paste a receipt that you kept, or a code that the match office published."
        autoComplete="off"
        spellCheck={false}
        value={kept}
        onChange={(event) => setKept(event.target.value)}
      />
      <div role="status">{kept.trim() && <Verdict {...props} code={tidyDigest(kept)} />}</div>
    </div>
  );
}
