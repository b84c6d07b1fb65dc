// All that a page shows is in its address, so it can be shared, reloaded and gone back to.

import { query } from "./api.js";

export function link(stream, tab = "", parameters = {}) {
  return `#/streams/${encodeURIComponent(stream)}${tab && `/${tab}`}${query(parameters)}`;
}

export function go(stream, tab, parameters) {
  location.hash = link(stream, tab, parameters);
}

export function currentRoute() {
  const [, stream = "", tab = "", search = ""] =
    location.hash.match(/^#\/streams\/([^/?]+)\/?([^?]*)(.*)/) ?? [];
  return { stream, tab, parameters: new URLSearchParams(search) };
}
