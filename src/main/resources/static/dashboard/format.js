// Figures as people read them. A missing one is a dash.

const NONE = "–";
const UNITS = ["B", "kB", "MB", "GB", "TB", "PB"];
const whole = new Intl.NumberFormat("en");
const brief = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
const moment = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export const count = (value) => (value == null ? NONE : whole.format(value));

export const compact = (value) => (value == null ? NONE : brief.format(value));

export const decimal = (value) => (value == null ? NONE : value.toFixed(3));

export const percent = (value) => (value == null ? NONE : `${(100 * value).toFixed(1)}%`);

export const time = (value) => (value == null ? NONE : moment.format(new Date(value)));

export function bytes(value) {
  if (value == null) return NONE;
  const power = Math.min(UNITS.length - 1, Math.floor(Math.log10(Math.max(1, value)) / 3));
  return `${Number((value / 1000 ** power).toPrecision(3))} ${UNITS[power]}`;
}

/** Splits a path before its last part, which matters most where there is little room. */
export function folderAndName(resource) {
  const cut = resource.length < 2 ? 0 : resource.lastIndexOf("/", resource.length - 2);
  return cut <= 0 ? ["", resource] : [resource.slice(0, cut), resource.slice(cut)];
}
