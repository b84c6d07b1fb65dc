import { ApiError } from "./api.js";

const REFRESH_MS = 2000;

/** The time that one address is on show. Its refreshes and errors end with it. */
export class Visit {
  hasFailed = false;
  #ended = new AbortController();
  #report;

  /** `report` is given each error, and null when a refresh works again. */
  constructor(route, report) {
    Object.assign(this, route);
    this.#report = report;
  }

  get signal() {
    return this.#ended.signal;
  }

  end() {
    this.#ended.abort();
  }

  /** Runs an action, reports its failure, and returns whether it worked. */
  async attempt(action) {
    try {
      await action();
      return true;
    } catch (error) {
      this.hasFailed = true;
      if (!(error instanceof ApiError)) console.error(error);
      if (!this.signal.aborted) this.#report(error);
      return false;
    }
  }

  /** Repeats an action for as long as the page is looked at. */
  async keepFresh(refresh) {
    let worked = true;
    while (true) {
      await new Promise((resolve) => setTimeout(resolve, REFRESH_MS));
      if (this.signal.aborted) return;
      if (document.hidden) continue;
      const works = await this.attempt(refresh);
      if (works && !worked && !this.signal.aborted) this.#report(null);
      worked = works;
    }
  }
}
