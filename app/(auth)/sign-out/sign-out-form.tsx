import type { ReactNode } from "react";

/** A plain form, which works without scripts. */
export function SignOutForm(props: {
  next?: string;
  className?: string;
  children: ReactNode;
}): ReactNode {
  const { next, ...form } = props;
  const query = next ? `?${new URLSearchParams({ next })}` : "";
  return <form method="post" action={`/sign-out${query}`} {...form} />;
}
