import type { ReactNode } from "react";
import { Fold } from "@/components/ui/fold";
import { TextField } from "@/components/ui/text-field";

interface IdentityFieldsProps {
  /** The applicant or program being changed; absent for a new one. */
  existing?: { latitude: number | null; longitude: number | null };
}

/** What applicants and programs both have, and most people can leave blank. */
export function IdentityFields({ existing }: IdentityFieldsProps): ReactNode {
  return (
    <Fold label={existing ? "Location" : "Id and location"}>
      <div className="grid grid-cols-2 gap-4">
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
        <p className="text-muted col-span-2 text-sm">
          A location is used only if the cycle settles tied offers by distance.
        </p>
      </div>
    </Fold>
  );
}
