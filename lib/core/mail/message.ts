/** The one shape of all mail. It is all plain text, and nothing in it can become markup. */
export interface Message {
  to: string;
  subject: string;
  paragraphs: string[];
  link?: { label: string; url: string };
}

export interface RenderedMessage {
  to: string;
  subject: string;
  text: string;
}

const LONGEST_SUBJECT = 200;

/** A line break in someone's name must not start a header, or a line that looks like ours. */
function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\s]+/gu, " ").trim();
}

export function subjectLine(subject: string): string {
  // Mail programs would decode "=?…?=" in a header into other text.
  const text = oneLine(subject)
    .replaceAll("=?", "= ?")
    .replace(/\p{Cs}/gu, "\uFFFD");
  return [...text].slice(0, LONGEST_SUBJECT).join("");
}

export function renderMessage({ to, subject, paragraphs, link }: Message): RenderedMessage {
  const blocks = paragraphs.map(oneLine);
  if (link) blocks.push(`${oneLine(link.label)}:\n${oneLine(link.url)}`);
  return {
    to: oneLine(to),
    subject: subjectLine(subject),
    text: `${blocks.join("\n\n")}\n`,
  };
}
