import { ask } from "../api.js";
import { el } from "../dom.js";
import { bytes, count, percent } from "../format.js";
import { badge, card, figures, meter, name, nothing } from "../parts/blocks.js";
import { table } from "../parts/table.js";
import { go } from "../routes.js";

const SHOWN = 50;
const MEGABYTE = 1e6;

const COLUMNS = [
  { title: "Resource", kind: "main", cell: ({ resource }) => name(resource) },
  { title: "Why", kind: "minor", cell: ({ reason }) => badge(reason) },
  { title: "Size", kind: "figure", cell: ({ size }) => bytes(size) },
  { title: "Chance of use", cell: ({ probability }) => meter(probability) },
];

export async function hoard(visit) {
  const budget = visit.parameters.get("budget") ?? 10 * MEGABYTE;
  const root = visit.parameters.get("root");
  const form = budgetForm(budget, root, (choice) => go(visit.stream, "hoard", choice));
  const list = await ask(visit.stream, "/hoard", { budget, root, limit: SHOWN });
  const part = list.total > SHOWN ? ` These are the first ${SHOWN}.` : "";
  return [
    form,
    figures([
      ["Resources", count(list.total)],
      ["Size", bytes(list.bytes)],
      ["Need covered", percent(list.coverage)],
    ]),
    list.warnings.map((warning) => el("p", { class: "warning" }, warning)),
    card("What to keep before going offline", `The most expected use per byte comes first.${part}`,
      list.total > 0 ? table("Hoard", COLUMNS, list.resources) : nothing("No resource of known size fits.")),
  ];
}

function budgetForm(budget, root, apply) {
  const size = el("input", { id: "budget", type: "number", min: 0, max: 1e9, step: "any", required: true, value: budget / MEGABYTE });
  const folder = el("input", { id: "root", value: root, placeholder: "Anywhere", spellcheck: "false" });
  const onsubmit = (event) => {
    event.preventDefault();
    apply({ budget: Math.round(size.valueAsNumber * MEGABYTE), root: folder.value });
  };
  return el("form", { class: "controls", onsubmit },
    el("div", { class: "field short" }, el("label", { for: size.id }, "Budget in MB"), size),
    el("div", { class: "field" }, el("label", { for: folder.id }, "Only in folder"), folder),
    el("button", { id: "choose" }, "Choose"));
}
