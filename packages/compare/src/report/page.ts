/** The report page's style sheet and script. Neither holds any data. */
export const style = `
body { max-width: 1080px; margin: 2rem auto; padding: 0 1rem; font: 15px/1.45 system-ui, sans-serif;
  color: #1a1a1a; background: #fff; }
h1 { font-size: 1.6rem; }
h2 { font-size: 1.15rem; margin: 2.2rem 0 0.2rem; }
p { margin: 0 0 0.7rem; color: #555; }
.alarm { padding: 0 1rem 1rem; border: 2px solid #b00020; background: #fff4f4; }
.alarm h2 { margin-top: 1rem; color: #b00020; }
.plots { display: flex; flex-wrap: wrap; gap: 1rem; }
figure { display: flex; flex-direction: column; justify-content: end; width: 340px; max-width: 100%; margin: 0; }
figcaption { font-size: 13px; overflow-wrap: anywhere; }
.legend { position: sticky; top: 0; display: flex; flex-wrap: wrap; gap: 0.2rem 1.2rem; padding: 0.5rem 0; background: #fff; }
.legend span { padding-left: 0.4rem; border-left: 1.4rem solid; line-height: 1; overflow-wrap: anywhere; }
.narrow { display: none; }
@media (max-width: 560px) { .wide { display: none; } .narrow { display: block; } }
#instances td:first-child { overflow-wrap: anywhere; min-width: 16rem; }
.table { overflow-x: auto; }
table { border-collapse: collapse; border-block: 1.5px solid; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 0.2rem 0.7rem; text-align: left; }
thead { border-bottom: 1px solid; }
tbody tr:hover { background: #eef4fa; }
th.number, td[data-order] { text-align: right; }
th, td[data-order] { white-space: nowrap; }
th button { padding: 0; border: 0; background: none; color: inherit; font: inherit; text-align: inherit; cursor: pointer; }
th[aria-sort="ascending"] button::after { content: " ▲"; }
th[aria-sort="descending"] button::after { content: " ▼"; }
.best { font-weight: 700; }
.weak { color: #707070; }
.bad { color: #b00020; font-weight: 700; }
`;

export const script = `
document.addEventListener("click", ({ target }) => {
  const heading = target.closest("th");
  if (!heading) return;
  const direction = heading.ariaSort === "ascending" ? -1 : 1;
  for (const other of heading.parentNode.cells) other.ariaSort = null;
  heading.ariaSort = direction > 0 ? "ascending" : "descending";
  const compare = (a, b) =>
    "order" in a.dataset
      ? a.dataset.order - b.dataset.order
      : a.textContent.localeCompare(b.textContent, undefined, { numeric: true });
  const body = heading.closest("table").tBodies[0];
  const column = heading.cellIndex;
  body.append(...[...body.rows].sort((a, b) => direction * compare(a.cells[column], b.cells[column])));
});
`;
