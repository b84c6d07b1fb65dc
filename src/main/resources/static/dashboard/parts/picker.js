import { ask } from "../api.js";
import { el, show } from "../dom.js";
import { count } from "../format.js";
import { name } from "./blocks.js";

const TYPING_PAUSE_MS = 120;

/** A combobox over a stream's resources, the most used first. */
export function picker(visit, label, value, choose) {
  let offered = [];
  let active = -1;
  let asked = 0;
  let timer;

  const list = el("ul", { id: "picker-list", role: "listbox", "aria-label": "Resources", hidden: true });
  const input = el("input", {
    id: "picker", role: "combobox", value, placeholder: "Type part of a name",
    autocomplete: "off", autocapitalize: "off", spellcheck: "false",
    "aria-autocomplete": "list", "aria-controls": list.id, "aria-expanded": "false",
    oninput: suggestSoon, onclick: suggestSoon, onblur: close, onkeydown: press,
  });

  function suggestSoon() {
    activate(-1);
    clearTimeout(timer);
    const question = ++asked;
    timer = setTimeout(() => visit.attempt(() => suggest(question)), TYPING_PAUSE_MS);
  }

  async function suggest(question) {
    const { resources } = await ask(visit.stream, "/resources", { contains: input.value, limit: 8 });
    if (question !== asked) return;
    offered = resources.map(({ resource }) => resource);
    show(list, resources.map(option), offered.length === 0 && el("li", { class: "note" }, "No name contains this."));
    list.hidden = false;
    input.ariaExpanded = "true";
    activate(-1);
  }

  function option({ resource, count: accesses }, index) {
    // A click would come after the blur that closes the list.
    const onmousedown = (event) => {
      event.preventDefault();
      pick(resource);
    };
    return el("li", { id: `option-${index}`, role: "option", onmousedown },
      name(resource), el("small", {}, count(accesses)));
  }

  function activate(index) {
    active = index;
    [...list.children].forEach((item, i) => (item.ariaSelected = String(i === index)));
    input.setAttribute("aria-activedescendant", index < 0 ? "" : `option-${index}`);
  }

  function close() {
    asked++;
    clearTimeout(timer);
    offered = [];
    list.hidden = true;
    input.ariaExpanded = "false";
    activate(-1);
  }

  function pick(resource) {
    close();
    choose(resource);
  }

  function press(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      if (offered.length === 0) suggestSoon();
      else activate((Math.max(active, step < 0 ? 0 : -1) + step + offered.length) % offered.length);
    } else if (event.key === "Enter" && !event.isComposing && (active >= 0 || input.value)) {
      pick(offered[active] ?? input.value);
    } else if (event.key === "Escape") {
      close();
    }
  }

  return el("div", { class: "field picker" }, el("label", { for: input.id }, label), input, list);
}
