export function quote(text: string): string {
  const visible = text.replace(/\p{Cc}+/gu, " ");
  return `"${visible.length > 60 ? `${visible.slice(0, 57)}…` : visible}"`;
}

export function examples(texts: readonly string[], shown = 3): string {
  const more =
    texts.length > shown ? ` and ${(texts.length - shown).toLocaleString("en")} more` : "";
  return texts.slice(0, shown).map(quote).join(", ") + more;
}

export function columnLetters(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : columnLetters(Math.floor(index / 26) - 1) + letter;
}
