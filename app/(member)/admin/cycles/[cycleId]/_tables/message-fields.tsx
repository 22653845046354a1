import type { ReactNode } from "react";
import { TextArea } from "@/components/ui/text-area";
import { TextField } from "@/components/ui/text-field";

/** The office's own message, to one person or to many. */
export function MessageFields(): ReactNode {
  return (
    <>
      <TextField name="subject" label="Subject" required maxLength={120} autoComplete="off" />
      <TextArea
        name="text"
        label="Message"
        hint="Write {name} for the reader’s name. A link to their page is added below."
        required
        rows={6}
        maxLength={5000}
      />
    </>
  );
}
