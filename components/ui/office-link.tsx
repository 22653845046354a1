import type { ReactNode } from "react";

const OFFICE = "match office";

/** Our own advice to turn to the match office, with those words as the way to do so. */
export function WithOfficeLink({ children: text }: { children: string }): ReactNode {
  const at = text.indexOf(OFFICE);
  if (at < 0) return text;
  return (
    <>
      {text.slice(0, at)}
      <a href="/contact" className="link">
        {OFFICE}
      </a>
      {text.slice(at + OFFICE.length)}
    </>
  );
}
