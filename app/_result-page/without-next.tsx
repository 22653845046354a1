/* scripts/bundle.js puts this in the place of next/link and next/navigation. */

import { createContext, use, type ComponentProps, type ReactNode } from "react";

export const CurrentPath = createContext("/");

export function usePathname(): string {
  return use(CurrentPath);
}

export default function Link(props: ComponentProps<"a">): ReactNode {
  return <a {...props} />;
}
