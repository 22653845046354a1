import type { ReactNode } from "react";
import { cn } from "./cn";

const WIDTHS = { narrow: "max-w-lg", medium: "max-w-3xl", wide: "max-w-6xl" };

interface PageProps {
  width?: keyof typeof WIDTHS;
  /** Less room above and between, with a `WorkHeader`. */
  isDense?: boolean;
  className?: string;
  children: ReactNode;
}

/** The one `main` of a page. It spaces its children evenly. */
export function Page({ width = "wide", isDense, className, children }: PageProps): ReactNode {
  return (
    <main
      id="main"
      className={cn(
        "mx-auto flex w-full flex-1 flex-col gap-4 px-4 pt-5 pb-16 sm:gap-6 sm:px-6 sm:pt-8 print:max-w-none print:p-0",
        WIDTHS[width],
        isDense && "gap-3 pt-3 sm:gap-4 sm:pt-4",
        className,
      )}
    >
      {children}
    </main>
  );
}
