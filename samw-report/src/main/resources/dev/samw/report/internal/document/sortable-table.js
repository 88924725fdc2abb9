"use strict";
const table = document.getElementById("items");
const find = document.getElementById("find");
const more = document.getElementById("more");
const items = [...table.tBodies].map((body, index) => ({ body, index, cells: body.rows[0].cells }));
const names = new Intl.Collator("en", { numeric: true });
// A browser lays out thousands of rows slowly, so the rest wait until they are asked for.
let limit = 100;

function show() {
  const query = find.value.trim().toLowerCase();
  let found = 0;
  for (const { body, cells } of items) {
    body.hidden = !cells[0].textContent.toLowerCase().includes(query);
    body.classList.toggle("surplus", !body.hidden && ++found > limit);
  }
  more.hidden = found <= limit;
  document.getElementById("shown").textContent =
    `${Math.min(found, limit).toLocaleString("en")} of ${items.length.toLocaleString("en")} shown`;
}

function sort(heading) {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  const column = heading.cellIndex;
  for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  for (const item of items) {
    const text = item.cells[column].textContent;
    item.text = text;
    item.key = column === 0 ? text : parseFloat(text.replaceAll(",", ""));
  }
  // An item with no number comes last, in either direction.
  const order = column === 0
    ? (a, b) => sign * names.compare(a.key, b.key)
    : (a, b) => isNaN(a.key) - isNaN(b.key) || sign * (a.key - b.key) || sign * names.compare(a.text, b.text);
  items.sort((a, b) => order(a, b) || a.index - b.index);
  const sorted = document.createDocumentFragment();
  for (const { body } of items) sorted.append(body);
  table.append(sorted);
  show();
}

// Each pack is the gzip of some items' markup, with a NUL between them.
async function unpack(index) {
  const packs = document.getElementById("packs");
  const size = Number(packs.dataset.size);
  const text = packs.children[Math.floor(index / size)].content.textContent;
  const bytes = Uint8Array.from(atob(text), letter => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return (await new Response(stream).text()).split("\0")[index % size];
}

async function toggle({ body, index, cells }) {
  const button = cells[0].firstChild;
  const open = button.getAttribute("aria-expanded") !== "true";
  button.setAttribute("aria-expanded", open);
  if (!open) return body.rows[1].remove();
  const cell = body.insertRow().insertCell();
  cell.parentNode.className = "opened";
  cell.colSpan = cells.length;
  cell.innerHTML = await unpack(index);
}

for (const heading of table.tHead.rows[0].cells) heading.onclick = () => sort(heading);
for (const item of items) item.body.rows[0].onclick = () => toggle(item);
find.oninput = show;
more.onclick = () => { limit = Infinity; show(); };
find.parentNode.hidden = items.length <= 10;
show();
if (items.length === 1) toggle(items[0]);
