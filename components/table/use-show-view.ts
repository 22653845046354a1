import { usePathname, useRouter } from "next/navigation";
import type { View } from "@/lib/platform/tables/table";
import { withView } from "@/lib/platform/tables/view-address";

/** Puts a changed view in the address. Only the server's answer changes what the table shows. */
export function useShowView(view: View, scope?: string): (changes: Partial<View>) => void {
  const router = useRouter();
  const path = usePathname();
  return (changes) =>
    router.push(`${path}?${withView(location.search, { ...view, ...changes }, scope)}`, {
      scroll: false,
    });
}
