import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { cn } from "./cn";

const VARIANTS = {
  primary: "bg-accent text-on-accent shadow-card hover:bg-accent-hover",
  secondary: "border-line-strong/50 bg-surface text-ink shadow-card hover:bg-sunken",
  quiet: "text-ink hover:bg-ink/7",
  danger: "bg-danger text-surface shadow-card hover:bg-danger/90",
};

const SIZES = {
  sm: "min-h-8 px-2.5 py-1 text-sm",
  md: "min-h-10 px-4 py-1.5 text-sm",
  lg: "min-h-12 px-6 py-2 text-base",
  icon: "size-9",
  /** An icon, with a label where there is room. */
  tool: "min-h-10 px-2.5 py-1.5 text-sm sm:px-3",
};

export interface ButtonLook {
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
  className?: string;
}

function buttonClass({ variant = "primary", size = "md", className }: ButtonLook): string {
  return cn(
    "inline-flex max-w-full shrink-0 items-center justify-center gap-2 rounded-lg border border-transparent font-medium transition-colors select-none disabled:not-[[title]]:pointer-events-none disabled:opacity-50 aria-disabled:cursor-default aria-disabled:opacity-50 print:hidden [&_svg]:size-4 [&_svg]:shrink-0",
    VARIANTS[variant],
    SIZES[size],
    className,
  );
}

export type ButtonProps = ButtonLook & ComponentProps<"button">;

export function Button({ variant, size, className, ...props }: ButtonProps): ReactNode {
  return <button type="button" className={buttonClass({ variant, size, className })} {...props} />;
}

type ButtonLinkProps = ButtonLook & ComponentProps<"a"> & { href: string };

/** With `download` it is a plain link, so that the router never fetches the file ahead of time. */
export function ButtonLink({ variant, size, className, ...props }: ButtonLinkProps): ReactNode {
  const Anchor = props.download === undefined ? Link : "a";
  return <Anchor className={buttonClass({ variant, size, className })} {...props} />;
}
