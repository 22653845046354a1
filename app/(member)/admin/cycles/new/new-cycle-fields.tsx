"use client";

import { useState, type ReactNode } from "react";
import { DetailsFields, RulesFields } from "@/components/cycles/cycle-fields";
import { NatureFields, type Nature } from "@/components/cycles/nature-fields";
import { CycleWords } from "@/components/cycles/words";
import { Card } from "@/components/ui/card";
import { PRESETS } from "@/lib/core/cycles/presets";
import { vocabularyOf } from "@/lib/core/cycles/say";

export function NewCycleFields(): ReactNode {
  const [nature, setNature] = useState<Nature>({ kind: "residency", importsOnly: false });
  const { kind, importsOnly } = nature;
  const { rules } = PRESETS[kind];
  return (
    <CycleWords {...vocabularyOf({ kind, rules })}>
      <Card
        title="What is it?"
        description="This sets the words on every page, and the rules below."
      >
        <NatureFields {...nature} onChange={(change) => setNature({ ...nature, ...change })} />
      </Card>
      <Card>
        <DetailsFields takesSignUp={!importsOnly} />
      </Card>
      <Card
        title="Rules"
        description={`The defaults suit most matches.${importsOnly ? "" : " They lock when the cycle opens."}`}
      >
        <RulesFields key={kind} kind={kind} rules={rules} />
      </Card>
    </CycleWords>
  );
}
