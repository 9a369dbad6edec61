/** The page's styles. */
export const STYLE = `
:root { color-scheme: light dark; --page: #fcfcfd; --ink: #1c2128; --soft: #57606c; --line: #d9dde3; --wash: #eff1f4; --accent: #2456c8; --tone: 32% }
@media (prefers-color-scheme: dark) {
  :root { --page: #14171c; --ink: #e4e8ee; --soft: #9aa4b2; --line: #333a45; --wash: #20252d; --accent: #86adff; --tone: 72% }
}
*, ::before { box-sizing: border-box }
[hidden] { display: none !important }
body { max-width: 54rem; margin: 0 auto; padding: 2.5rem 1.25rem 5rem; background: var(--page); color: var(--ink); font: 1rem/1.6 system-ui, sans-serif; overflow-wrap: anywhere }
h1 { margin: 0; font-size: 2rem; line-height: 1.2; letter-spacing: -.02em }
h1 + p { margin: .25rem 0 1.5rem; color: var(--soft) }
a { color: var(--accent); text-decoration: none }
a:hover { text-decoration: underline }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px }
code { padding: .1em .35em; border-radius: .3em; background: var(--wash); font: .88em ui-monospace, monospace }
pre { padding: .8rem 1rem; border-radius: .5rem; background: var(--wash); overflow-x: auto }
pre code { padding: 0 }
table { display: block; border-collapse: collapse; overflow-x: auto }
th, td { padding: .3rem .7rem; border: 1px solid var(--line) }
blockquote { margin-inline: 0; padding-left: 1rem; border-left: 3px solid var(--line); color: var(--soft) }
form { display: flex; flex-wrap: wrap; gap: .5rem; margin-bottom: 2rem }
input, button { border: 1px solid var(--line); background: none; color: inherit; font: inherit }
input { flex: 1 0 100%; min-width: 0; padding: .55rem .85rem; border-radius: .5rem }
button { padding: .3rem .85rem; border-radius: 2rem; font-size: .875rem; cursor: pointer }
button[aria-pressed=true] { border-color: var(--ink); background: var(--ink); color: var(--page) }
article { display: grid; grid-template-columns: 11rem minmax(0, 1fr); scroll-margin-top: 1rem }
article > header { padding: 0 1.75rem 2rem 0; text-align: right; color: var(--soft); font-size: .875rem }
article > header > * { display: block }
h2 { margin: 0; font-size: 1.25rem; line-height: 1.3 }
h2 a { color: var(--ink) }
article > div { position: relative; padding: 0 0 2.5rem 1.75rem; border-left: 2px solid var(--line) }
article > div::before { content: ""; position: absolute; top: .45rem; left: calc(-.4rem - 1px); width: .8rem; height: .8rem; border: 2px solid var(--accent); border-radius: 50%; background: var(--accent) }
article.early > div::before { background: var(--page) }
article:target h2 a { color: var(--accent) }
article.yanked h2 { text-decoration: line-through }
.intro > :first-child, article > div > :first-child > h3 { margin-top: 0 }
.intro.lead > p:first-child { font-size: 1.125rem; font-weight: 600; line-height: 1.45 }
.intro :is(h3, h4, h5, h6) { font-size: 1rem }
section > h3 { display: inline-block; margin: .5rem 0 0; padding: .1rem .6rem; border-radius: .35rem; background: hsl(var(--hue, 220) 60% 50% / .14); color: hsl(var(--hue, 220) 65% var(--tone)); font-size: .8rem }
ul, ol { margin: .5rem 0; padding-left: 1.25rem }
li p { margin: .25rem 0 }
[data-category=breaking], [data-category=removed] { --hue: 2 }
[data-category=added] { --hue: 145 }
[data-category=fixed] { --hue: 275 }
[data-category=security], [data-category=deprecated] { --hue: 28 }
[data-category=performance] { --hue: 185 }
@media (max-width: 40rem) {
  article { display: block; position: relative; margin-left: .4rem; padding-left: 1.25rem; border-left: 2px solid var(--line) }
  article > header { display: flex; flex-wrap: wrap; gap: 0 .75rem; align-items: baseline; padding: 0 0 .5rem; text-align: left }
  article > div { position: static; padding-left: 0; border: 0 }
}
`;

/** Search and the category filter. The form stays hidden unless this runs. */
export const SCRIPT = `
const form = document.querySelector("form");
const buttons = [...form.querySelectorAll("button")];
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
function filter() {
  const words = form.elements.search.value.toLowerCase().split(/\\s+/).filter(Boolean);
  const chosen = buttons.filter((button) => button.ariaPressed === "true").map((button) => button.value);
  const matches = (...nodes) => words.every((word) => nodes.some((node) => node.textContent.toLowerCase().includes(word)));
  for (const article of all("article")) {
    const [title, intro] = [article.querySelector("h2"), article.querySelector(".intro")];
    for (const section of all("section", article)) {
      const items = all(":scope > ul > li", section);
      for (const item of items) item.hidden = !matches(title, item) && !matches(title, intro);
      section.hidden = chosen.length > 0 && !chosen.includes(section.dataset.category) || items.every((item) => item.hidden);
    }
    article.hidden = all("section", article).every((section) => section.hidden) && (chosen.length > 0 || !matches(title, intro));
  }
  document.querySelector("[role=status]").hidden = all("article").some((article) => !article.hidden);
}
form.hidden = false;
form.addEventListener("input", filter);
form.addEventListener("submit", (event) => event.preventDefault());
for (const button of buttons) {
  button.addEventListener("click", () => {
    button.ariaPressed = String(button.ariaPressed !== "true");
    filter();
  });
}
`;
