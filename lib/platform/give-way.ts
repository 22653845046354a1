import os from "node:os";

/** Long work takes the cores only while nobody is waiting for a page. Where that is refused, it stays as it is. */
export function giveWayToPages(): void {
  try {
    os.setPriority(os.constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // The priority is lower already, or the system does not let it change.
  }
}
