import Slugger from "github-slugger";
import MarkdownIt from "markdown-it";

export interface RenderedPage {
  title: string;
  sections: { id: string; title: string }[];
  html: string;
}

/** HTML in a page is shown as text. */
const markdown = new MarkdownIt({ html: false });

type Token = ReturnType<typeof markdown.parse>[number];

// What scrolls sideways on a phone must be within reach of the keyboard.
const { rules } = markdown.renderer;
rules.table_open = () => '<div class="table-frame" tabindex="0"><table>';
rules.table_close = () => "</table></div>";
rules.fence = (tokens, at) =>
  `<pre tabindex="0"><code>${markdown.utils.escapeHtml(tokens[at].content)}</code></pre>`;

function textOf({ children }: Token): string {
  return (children ?? []).map(({ content }) => content).join("");
}

/** Gives each cell its column's heading, which a phone shows above it. */
function labelCells(tokens: Token[]): void {
  let [headings, column] = [[] as string[], 0];
  for (const [at, token] of tokens.entries()) {
    if (token.type === "table_open") headings = [];
    if (token.type === "tr_open") column = 0;
    if (token.type === "th_open") headings.push(textOf(tokens[at + 1]));
    if (token.type === "td_open") token.attrSet("data-label", headings[column++]);
  }
}

/** Headings get the anchors that GitHub gives them, so that one link works in both places. */
export function renderPage(source: string, follow: (link: string) => string): RenderedPage {
  const tokens = markdown.parse(source, {});
  labelCells(tokens);
  const slugger = new Slugger();
  const headings = tokens.flatMap((token, at) => {
    if (token.type !== "heading_open") return [];
    const title = textOf(tokens[at + 1]);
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
