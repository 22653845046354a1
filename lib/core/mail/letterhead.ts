import { contactLine } from "../organisation/organisation";
import { readWithLogo } from "../organisation/read-organisation";
import type { RenderedMessage } from "./message";

/** What a message carries beside its text. */
export interface Illustrated {
  /** The organisation's name, for a sender that has none of its own. */
  sender?: string;
  /** Its contact address, since the sender's is often one that nobody reads. */
  replyTo?: string;
  html?: string;
  attachments?: { cid: string; filename: string; contentType: string; content: Buffer }[];
}

const LOGO_ID = "logo@tiermatch";
/** Text from users never holds a line break by now, so a block of this shape is our own link. */
const LINK = /^(.*):\n(https?:\/\/\S+)$/;

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function blockInHtml(block: string): string {
  const [, label, url] = LINK.exec(block) ?? [];
  if (!url)
    return `<p dir="auto" style="unicode-bidi:plaintext">${escaped(block).replaceAll("\n", "<br>")}</p>`;
  return `<p>${escaped(label)}:<br><a href="${escaped(url)}">${escaped(url)}</a></p>`;
}

/** Signs a message with the organisation. A logo needs HTML, and travels inside the message. */
export async function onLetterhead(
  message: RenderedMessage,
): Promise<RenderedMessage & Illustrated> {
  const { organisation, logo } = await readWithLogo();
  const lines = [organisation.name, contactLine(organisation)].filter(Boolean);
  if (lines.length === 0) return message;
  const text = `${message.text}\n-- \n${lines.join("\n")}\n`;
  const signed = { ...message, text, sender: organisation.name, replyTo: organisation.email };
  if (!logo) return signed;
  // A PNG states its height at this offset.
  const height = Math.ceil(logo.readUInt32BE(20) / 2);
  const html = [
    '<!DOCTYPE html><html><body style="font:16px/1.5 sans-serif;max-width:40em">',
    `<p><img src="cid:${LOGO_ID}" height="${height}" alt="${escaped(organisation.name)}"></p>`,
    ...message.text.trimEnd().split("\n\n").map(blockInHtml),
    `<hr><p style="font-size:14px">${lines.map(escaped).join("<br>")}</p>`,
    "</body></html>",
  ].join("\n");
  const image = { cid: LOGO_ID, filename: "logo.png", contentType: "image/png", content: logo };
  return { ...signed, html, attachments: [image] };
}
