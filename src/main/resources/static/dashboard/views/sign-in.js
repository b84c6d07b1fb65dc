import { token } from "../api.js";
import { el } from "../dom.js";
import { code } from "../parts/blocks.js";

export function signIn(wasRefused, done) {
  const input = el("input", {
    id: "token", type: "password", required: true, autocomplete: "off", "data-focus": true,
    pattern: "\\s*[!-~]+\\s*", title: "A token has no spaces or accents.",
  });
  const onsubmit = (event) => {
    event.preventDefault();
    token.set(input.value.trim());
    done();
  };
  return el("form", { class: "card welcome", onsubmit },
    el("h1", {}, "This service needs a token"),
    el("p", { class: "note" }, "Use one that may read. It is kept in this tab only. To make one:"),
    code("forerun token create --scope read"),
    wasRefused && el("p", { class: "problem", role: "alert" }, "The service did not accept that token."),
    el("div", { class: "controls" },
      el("div", { class: "field" }, el("label", { for: input.id }, "Token"), input),
      el("button", { class: "primary" }, "Continue")));
}
