import { el, show } from "../dom.js";

/**
 * A column has a `title` and a `cell(row)`. It may have `help`, `sorted`, and a `kind`: "main" takes
 * the room that is left, "figure" aligns right, "minor" is dropped on a narrow screen.
 */
export function table(label, columns, rows) {
  const head = columns.map(({ title, kind, help, sorted }) =>
    el("th", { scope: "col", class: kind, title: help, "aria-sort": sorted }, title));
  const element = el("div", { class: "scroller", role: "region", "aria-label": label, tabindex: 0 },
    el("table", {}, el("thead", {}, el("tr", {}, head)), el("tbody", {})));
  refill(element, columns, rows);
  return element;
}

/** Touches only the cells that changed, so a refresh takes neither the focus nor a selection. */
export function refill(element, columns, rows) {
  const body = element.querySelector("tbody");
  const fresh = rows.map((row) =>
    el("tr", {}, columns.map(({ kind, cell }) => el("td", { class: kind }, cell(row)))));
  if (fresh.length !== body.rows.length) {
    show(body, fresh);
    return;
  }
  fresh.forEach((row, r) =>
    [...row.cells].forEach((cell, c) => {
      const old = body.rows[r].cells[c];
      if (!old.isEqualNode(cell)) old.replaceWith(cell);
    }));
}
