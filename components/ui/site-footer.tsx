import type { ReactNode } from "react";

export function SiteFooter({ children }: { children?: ReactNode }): ReactNode {
  return (
    <footer className="text-muted space-y-1 border-t px-4 py-5 text-center text-sm print:hidden">
      <p>
        <a href="/contact" className="link">
          Contact the match office
        </a>
      </p>
      {children && <p>{children}</p>}
    </footer>
  );
}
