// Light or dark: as the system has it, until the user chooses.

const CHOICE = "forerun.theme";
const system = matchMedia("(prefers-color-scheme: dark)");

export function offerThemes(button) {
  const current = () => localStorage.getItem(CHOICE) ?? (system.matches ? "dark" : "light");
  const other = () => (current() === "dark" ? "light" : "dark");
  const apply = () => {
    document.documentElement.style.colorScheme = current();
    button.textContent = other() === "dark" ? "Dark" : "Light";
    button.ariaLabel = `Switch to the ${other()} theme`;
    dispatchEvent(new Event("themechange"));
  };
  button.addEventListener("click", () => {
    localStorage.setItem(CHOICE, other());
    apply();
  });
  system.addEventListener("change", apply);
  apply();
}

/** Resolves one of the theme's colours, for a canvas, which knows no CSS. */
export function colour(name) {
  const probe = document.body.appendChild(document.createElement("i"));
  probe.style.color = `var(--${name})`;
  const resolved = getComputedStyle(probe).color;
  probe.remove();
  return resolved;
}

/** Returns the name of the colour of a stream's nth model. */
export const modelColour = (index) => `series-${index % 8}`;
