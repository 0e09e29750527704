// All text reaches the page as textContent, so that no id can become markup.

/**
 * @typedef {object} Row
 * @property {string} key
 * @property {string[]} cells
 * @property {() => void} [act] makes the row a button
 * @property {string} [colour] of its left edge
 */

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} id */
export function canvasById(id) {
  return /** @type {HTMLCanvasElement} */ (byId(id));
}

/**
 * Text that is the same is left alone, so that it can be selected and copied.
 * @param {Element} element
 * @param {string} text
 */
function write(element, text) {
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

/** @param {Record<string, string>} textsById */
export function setTexts(textsById) {
  for (const [id, text] of Object.entries(textsById)) {
    write(byId(id), text);
  }
}

/**
 * Rows that stay keep their elements, and with them the focus or a click that is under way.
 * @param {HTMLElement} list
 * @param {Row[]} rows
 */
export function showRows(list, rows) {
  const items = /** @type {HTMLElement[]} */ ([...list.children]);
  const old = new Map(items.map((item) => [item.dataset.key, item]));
  const wanted = rows.map((row) => old.get(row.key) ?? newItem(row));
  for (const item of items.filter((each) => !wanted.includes(each))) {
    item.remove();
  }
  wanted.forEach((item, i) => {
    if (list.children[i] !== item) {
      list.insertBefore(item, list.children[i] ?? null);
    }
    item.querySelectorAll("span").forEach((cell, k) => {
      write(cell, rows[i].cells[k]);
    });
  });
}

/** @param {Row} row */
function newItem({ key, cells, act, colour }) {
  const item = document.createElement("li");
  item.dataset.key = key;
  const holder = act ? item.appendChild(document.createElement("button")) : item;
  holder.onclick = act ?? null;
  holder.style.borderLeftColor = colour ?? "";
  for (let i = 0; i < cells.length; i++) {
    holder.appendChild(document.createElement("span")).className = i === 0 ? "" : "id";
  }
  return item;
}
