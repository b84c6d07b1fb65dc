// Event rates, from how each stream's count has moved while this tab has watched it.

import { el, svg } from "../dom.js";
import { compact } from "../format.js";

const KEPT = 30;
const WIDTH = 90;
const HEIGHT = 22;
const watched = new Map();

export function observe({ name, events }) {
  const now = performance.now();
  const last = watched.get(name);
  if (!last || events < last.events) {
    watched.set(name, { events, time: now, rates: [] });
  } else if (now - last.time >= 1000) {
    const rate = (1000 * (events - last.events)) / (now - last.time);
    watched.set(name, { events, time: now, rates: [...last.rates, rate].slice(-KEPT) });
  }
}

export function rate(name) {
  const { rates } = watched.get(name);
  const top = Math.max(1, ...rates);
  const points = rates.map((value, i) =>
    [WIDTH - ((rates.length - 1 - i) * WIDTH) / (KEPT - 1), HEIGHT - 2 - ((HEIGHT - 4) * value) / top]);
  return el("span", { class: "rate" },
    svg("svg", { width: WIDTH, height: HEIGHT, "aria-hidden": "true" }, svg("polyline", { points: points.join(" ") })),
    el("span", {}, compact(rates.at(-1))));
}
