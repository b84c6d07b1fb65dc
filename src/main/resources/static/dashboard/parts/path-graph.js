import { el, svg } from "../dom.js";
import { percent } from "../format.js";
import { name } from "./blocks.js";

const BRANCHES = [3, 2, 2];
const LEAST_CHANCE = 0.02;
const ROW = 44;
const COLUMN = 100 / (BRANCHES.length + 0.78);
const NODE = 0.78 * COLUMN;

/** Follows the likeliest branches. `predict` gives the predictions after a path. */
export async function likelyPaths(path, predict, chance = 1, depth = 0) {
  const predictions = depth < BRANCHES.length ? await predict(path) : [];
  const branches = predictions
    .slice(0, BRANCHES[depth])
    .filter(({ probability }) => chance * probability >= LEAST_CHANCE)
    .map(({ resource, probability }) =>
      likelyPaths([...path, resource], predict, chance * probability, depth + 1));
  return { path, chance, depth, children: await Promise.all(branches) };
}

/** Draws the paths from left to right. The nodes are links, so the keyboard reaches them. */
export function pathGraph(root, linkTo) {
  const rows = place(root, 0);
  const nodes = flatten(root);
  const edges = nodes.flatMap((node) => node.children.map((child) => edge(node, child)));
  return el("div", { class: "scroller" },
    el("div", { class: "graph", style: { height: `${rows * ROW}px` } },
      svg("svg", { viewBox: `0 0 100 ${rows}`, preserveAspectRatio: "none", "aria-hidden": "true" }, edges),
      nodes.map((node) => box(node, linkTo))));
}

/** Gives each leaf a row, and each other node the middle of its own. Returns the next free row. */
function place(node, firstRow) {
  const end = Math.max(firstRow + 1, node.children.reduce((row, child) => place(child, row), firstRow));
  node.row = (firstRow + end) / 2;
  return end;
}

const flatten = (node) => [node, ...node.children.flatMap(flatten)];

function edge(from, to) {
  const start = from.depth * COLUMN + NODE;
  const end = to.depth * COLUMN;
  const middle = (start + end) / 2;
  return svg("path", {
    d: `M${start} ${from.row}C${middle} ${from.row} ${middle} ${to.row} ${end} ${to.row}`,
    "stroke-width": 1.5 + 12 * to.chance,
  });
}

function box({ path, chance, depth, row }, linkTo) {
  const style = { left: `${depth * COLUMN}%`, width: `${NODE}%`, top: `${row * ROW}px` };
  return depth === 0
    ? el("div", { class: "node start", style }, name(path.at(-1)))
    : el("a", { class: "node", style, href: linkTo(path) }, name(path.at(-1)), el("small", {}, percent(chance)));
}
