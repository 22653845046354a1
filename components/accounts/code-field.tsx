import type { ReactNode } from "react";
import { TextField } from "@/components/ui/text-field";

export function CodeField({ orRecoveryCode }: { orRecoveryCode?: boolean }): ReactNode {
  return (
    <TextField
      name="code"
      label="Code from your authenticator app"
      hint={orRecoveryCode && "Without your phone, enter one of your recovery codes."}
      inputMode={orRecoveryCode ? "text" : "numeric"}
      autoComplete="one-time-code"
      autoCapitalize="none"
      spellCheck={false}
      required
    />
  );
}
