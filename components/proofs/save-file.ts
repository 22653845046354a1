/** Hands the browser a file that is already in memory. */
export function saveFile(name: string, contents: Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(contents);
  link.download = name;
  link.click();
  // Some browsers read the contents only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
