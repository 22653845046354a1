import type { ReactNode } from "react";
import { TextField } from "@/components/ui/text-field";

interface IdentityFieldsProps {
  /** The applicant or program being changed; absent for a new one. */
  existing?: { latitude: number | null; longitude: number | null };
}

/** What applicants and programs both have, and most people can leave blank. */
export function IdentityFields({ existing }: IdentityFieldsProps): ReactNode {
  return (
    <details className="text-sm">
      <summary className="link w-fit cursor-pointer py-1">
        {existing ? "Location" : "Id and location"}
      </summary>
      <div className="mt-3 grid grid-cols-2 gap-4">
        {!existing && (
          <TextField
            name="code"
            label="Id"
            hint="As in your own records and spreadsheets. Leave it blank to have one made."
            className="col-span-2"
          />
        )}
        <TextField name="latitude" label="Latitude" defaultValue={existing?.latitude ?? ""} />
        <TextField name="longitude" label="Longitude" defaultValue={existing?.longitude ?? ""} />
        <p className="text-muted col-span-2">
          A location is used only if the cycle settles tied offers by distance.
        </p>
      </div>
    </details>
  );
}
