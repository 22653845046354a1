import { ArrowLeft } from "lucide-react";
import Link from "next/link";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";
import { findPage } from "./manual";

export function ManualPage({ address }: { address: string }): ReactNode {
  const { sections, html } = findPage(address) ?? notFound();
  return (
    <Page>
      {address !== "/help" && (
        <Link
          href="/help"
          className="text-muted hover:text-ink inline-flex min-h-6 w-fit items-center gap-1.5 rounded-sm text-sm print:hidden"
        >
          <ArrowLeft className="size-4" />
          All of the manual
        </Link>
      )}
      <div className="flex items-start justify-between gap-12">
        <article
          className="manual max-w-3xl min-w-0 flex-1"
          dangerouslySetInnerHTML={{ __html: html }}
        />
        {sections.length > 2 && (
          <nav
            aria-label="On this page"
            className="sticky top-6 w-56 shrink-0 space-y-2 text-sm max-lg:hidden print:hidden"
          >
            <p className="eyebrow">On this page</p>
            <ul>
              {sections.map(({ id, title }) => (
                <li key={id}>
                  <a href={`#${id}`} className="text-muted hover:text-ink block rounded-sm py-1">
                    {title}
                  </a>
                </li>
              ))}
            </ul>
          </nav>
        )}
      </div>
    </Page>
  );
}
