import { ask } from "../api.js";
import { el } from "../dom.js";
import { badge, card, meter, name, nothing, swatch } from "../parts/blocks.js";
import { likelyPaths, pathGraph } from "../parts/path-graph.js";
import { picker } from "../parts/picker.js";
import { go, link } from "../routes.js";
import { modelColour } from "../theme.js";

// The whole walk is the context, and has to fit in a request's first line.
const LONGEST_WALK = 12;

export async function whatNext(visit, status) {
  const walk = visit.parameters.getAll("after");
  const choice = { model: visit.parameters.get("model"), program: visit.parameters.get("program") };
  const change = (changes) => go(visit.stream, "next", { after: walk, ...choice, ...changes });
  const linkTo = (path) => link(visit.stream, "next", { after: path.slice(-LONGEST_WALK), ...choice });
  const predict = async (after, model) =>
    (await ask(visit.stream, "/predictions", { ...choice, after, model })).predictions;
  const controls = el("div", { class: "controls" },
    picker(visit, "Start from a resource", "", (resource) => (location.hash = linkTo([resource]))),
    programChoice(choice.program, (program) => change({ program })),
    modelChoice(status, choice.model, (model) => change({ model })));
  if (walk.length === 0) {
    return [controls, await startingPoints(visit, linkTo)];
  }

  const [paths, ...answers] = await Promise.all([
    likelyPaths(walk, (path) => predict(path, choice.model)),
    ...status.models.map((each) => predict(walk, each.model)),
  ]);
  const cards = status.models.map((each, i) =>
    el("section", { class: "card answer" },
      el("h2", {}, swatch(modelColour(i)), each.model, each.model === status.defaultModel && badge("default")),
      bars(answers[i], modelColour(i), (resource) => linkTo([...walk, resource]))));
  cards.unshift(...cards.splice(status.models.findIndex((each) => each.model === status.defaultModel), 1));
  return [
    controls,
    trail(walk, linkTo),
    card("Likely paths", "Each figure is the chance of the whole path up to there. Choose a step to walk on.",
      paths.children.length > 0 ? pathGraph(paths, linkTo) : nothing("This model knows no likely path from here.")),
    el("div", { class: "grid" }, cards),
  ];
}

function programChoice(value, choose) {
  return el("div", { class: "field short" },
    el("label", { for: "program" }, "Opened by program"),
    el("input", { id: "program", value, placeholder: "None", onchange: (event) => choose(event.target.value) }));
}

function modelChoice(status, chosen, choose) {
  return el("div", { class: "field short" },
    el("label", { for: "model" }, "Paths by"),
    el("select", { id: "model", onchange: (event) => choose(event.target.value) },
      status.models.map(({ model }) => el("option", { selected: model === (chosen ?? status.defaultModel) }, model))));
}

async function startingPoints(visit, linkTo) {
  const { resources } = await ask(visit.stream, "/resources", { limit: 12 });
  return card("Or start from one of the most used", null, resources.length === 0
    ? nothing("This stream has no resources yet.")
    : el("ul", { class: "chips" },
      resources.map(({ resource }) => el("li", {}, el("a", { href: linkTo([resource]) }, name(resource))))));
}

function trail(walk, linkTo) {
  const steps = walk.map((resource, i) => {
    const here = i === walk.length - 1;
    return el("li", {},
      el("a", { href: linkTo(walk.slice(0, i + 1)), "aria-current": here && "step", "data-focus": here }, name(resource)));
  });
  return el("ol", { class: "chips trail", "aria-label": "The walk so far" }, steps);
}

function bars(predictions, colour, linkTo) {
  return predictions.length === 0
    ? nothing("No prediction")
    : el("ol", { class: "bars" }, predictions.map(({ resource, probability }) =>
      el("li", {}, el("a", { href: linkTo(resource) }, name(resource), meter(probability, colour)))));
}
