import type { ReactNode } from "react";

/** Set in groups for the eye to compare. One click selects it, and it copies without the gaps. */
export function DigestText({ value }: { value: string }): ReactNode {
  return (
    <code className="block max-w-[36ch] font-mono text-[0.8125rem] leading-6 select-all">
      {value.match(/.{1,8}/g)?.map((group, index) => (
        <span key={index} className="mr-[0.6ch] inline-block">
          {group}
        </span>
      ))}
    </code>
  );
}
