// Shows the page that the address names, or what went wrong.

import { token } from "./api.js";
import { el, show } from "./dom.js";
import { currentRoute } from "./routes.js";
import { offerThemes } from "./theme.js";
import { Visit } from "./visit.js";
import { signIn } from "./views/sign-in.js";
import { stream } from "./views/stream.js";
import { streams } from "./views/streams.js";

const main = document.querySelector("main");
const problem = document.getElementById("problem");
const forgetToken = document.getElementById("forget-token");
let visit;

async function render() {
  const first = !visit;
  visit?.end();
  const mine = (visit = new Visit(currentRoute(), report));
  main.ariaBusy = "true";
  let page = el("p", {}, el("a", { href: "#/" }, "Go to the streams"));
  await mine.attempt(async () => {
    page = await (mine.stream ? stream : streams)(mine);
  });
  if (mine.signal.aborted) return;
  if (!mine.hasFailed) report(null);
  replacePage(page, !first);
}

/** The focus stays on a control that the new page has too, so the keyboard keeps its place. */
function replacePage(page, moveFocus) {
  const focused = main.contains(document.activeElement) && document.activeElement.id;
  show(main, page);
  main.ariaBusy = "false";
  forgetToken.hidden = !token.get();
  document.title = [main.querySelector("h1")?.textContent, "Forerun"].filter(Boolean).join(" · ");
  if (moveFocus) {
    const next = (focused && document.getElementById(focused)) || main.querySelector("[data-focus]");
    (next ?? main).focus({ preventScroll: true });
  }
}

function report(error) {
  const needsToken = error?.status === 401;
  problem.hidden = !error || needsToken;
  if (needsToken) {
    visit.end();
    const refused = Boolean(token.get());
    token.forget();
    replacePage(signIn(refused, render), true);
  }
  if (problem.hidden) {
    show(problem);
  } else if (problem.firstChild?.textContent !== error.message) {
    show(problem, el("span", {}, error.message), el("button", { onclick: render }, "Try again"));
  }
}

forgetToken.addEventListener("click", () => {
  token.forget();
  render();
});
document.getElementById("skip").addEventListener("click", () => main.focus());
offerThemes(document.getElementById("theme"));
addEventListener("hashchange", render);
render();
