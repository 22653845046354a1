import { ChevronDown, CircleUser } from "lucide-react";
import type { ReactNode } from "react";
import { SignOutForm } from "@/app/(auth)/sign-out/sign-out-form";
import { Button } from "@/components/ui/button";
import type { Actor } from "@/lib/core/actor";
import { INSTALLATION, isInOffice, may } from "@/lib/core/authorise";

const ITEM =
  "hover:bg-sunken flex min-h-10 w-full items-center rounded-lg px-3 text-sm -outline-offset-2";

const OFFICE_LINKS = [
  ["/admin/administrators", "Administrators"],
  ["/admin/organisation", "Organisation"],
  ["/admin/log", "Audit log"],
  ["/admin/mail", "Mail"],
  ["/admin/api-tokens", "API tokens"],
];

function isOffered(actor: Actor, href: string): boolean {
  return href === "/admin/organisation" ? may(actor, "change", INSTALLATION) : isInOffice(actor);
}

/** The browser's own popover, since the result page runs no scripts. Plain links close it. */
export function AccountMenu({ actor, isDemo }: { actor: Actor; isDemo: boolean }): ReactNode {
  const links = [
    ["/home", "Your cycles"],
    ["/account", "Your account"],
    ...OFFICE_LINKS.filter(([href]) => isOffered(actor, href)),
    ["/how-it-works", "How matching works"],
  ];
  return (
    <>
      <Button variant="quiet" popoverTarget="account-menu" size="tool" className="min-w-0 shrink">
        <CircleUser className="sm:hidden" />
        <bdi className="truncate max-sm:sr-only">{actor.name}</bdi>
        <ChevronDown className="opacity-70 max-sm:hidden" />
      </Button>
      <nav
        id="account-menu"
        popover="auto"
        aria-label="Account"
        className="animate-appear bg-surface text-ink shadow-raised absolute inset-auto top-13 right-[max(1rem,50%-34.5rem)] max-w-72 min-w-48 rounded-xl border p-1"
      >
        <p className="mb-1 border-b px-3 py-2 text-sm font-medium sm:hidden">
          <bdi>{actor.name}</bdi>
        </p>
        {links.map(([href, label]) => (
          <a key={href} href={href} className={ITEM}>
            {label}
          </a>
        ))}
        <SignOutForm className="mt-1 border-t pt-1">
          <button className={ITEM}>{isDemo ? "Sign out, or switch role" : "Sign out"}</button>
        </SignOutForm>
      </nav>
    </>
  );
}
