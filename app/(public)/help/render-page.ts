import Slugger from "github-slugger";
import MarkdownIt from "markdown-it";

export interface RenderedPage {
  title: string;
  sections: { id: string; title: string }[];
  html: string;
}

/** HTML in a page is shown as text. */
const markdown = new MarkdownIt({ html: false });

// What scrolls sideways on a phone must be within reach of the keyboard.
const { rules } = markdown.renderer;
rules.table_open = () => '<div class="table-frame" tabindex="0"><table>';
rules.table_close = () => "</table></div>";
rules.fence = (tokens, at) =>
  `<pre tabindex="0"><code>${markdown.utils.escapeHtml(tokens[at].content)}</code></pre>`;

/** Headings get the anchors that GitHub gives them, so that one link works in both places. */
export function renderPage(source: string, follow: (link: string) => string): RenderedPage {
  const tokens = markdown.parse(source, {});
  const slugger = new Slugger();
  const headings = tokens.flatMap((token, at) => {
    if (token.type !== "heading_open") return [];
    const title = (tokens[at + 1].children ?? []).map(({ content }) => content).join("");
    const id = slugger.slug(title);
    token.attrSet("id", id);
    return { tag: token.tag, id, title };
  });
  for (const token of tokens.flatMap(({ children }) => children ?? [])) {
    const attribute = token.type === "image" ? "src" : "href";
    const link = token.attrGet(attribute);
    if (link) token.attrSet(attribute, follow(String(link)));
  }
  return {
    title: headings[0].title,
    sections: headings.filter(({ tag }) => tag === "h2"),
    html: markdown.renderer.render(tokens, markdown.options, {}),
  };
}
