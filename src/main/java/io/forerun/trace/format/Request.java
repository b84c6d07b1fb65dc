package io.forerun.trace.format;

import io.forerun.event.Event;

/** A web request as a log shows it, before any rule. A parser sets what its format has. */
public final class Request {
  private final long time;
  private final int status;
  private String method = "GET";
  private String target = "";
  private String host = "";
  private String client = "";
  private String agent = "";
  private String contentType = "";
  private long sent = Event.NO_SIZE;
  private long wholeSize = Event.NO_SIZE;
  private boolean prefetch;

  public Request(long time, int status) {
    this.time = time;
    this.status = status;
  }

  /** Takes method and target from {@code GET /a HTTP/1.1}. Old servers leave spaces in a URL. */
  public Request line(String line) {
    int space = line.indexOf(' ');
    int protocol = line.lastIndexOf(" HTTP/");
    method = space < 0 ? line : line.substring(0, space);
    target =
        space < 0
            ? ""
            : line.substring(space + 1, protocol > space ? protocol : line.length()).strip();
    return this;
  }

  public Request line(String method, String target) {
    this.method = method;
    this.target = target;
    return this;
  }

  public Request onHost(String name) {
    host = given(name, host);
    return this;
  }

  /** Takes an address, or the first of a forwarded-for list. A later call that has one wins. */
  public Request from(String addresses) {
    client = given(Addresses.first(addresses), client);
    return this;
  }

  public Request by(String userAgent) {
    agent = given(userAgent, agent);
    return this;
  }

  public Request ofType(String type) {
    contentType = given(type, contentType);
    return this;
  }

  public Request sent(String bytes) {
    sent = Numbers.size(bytes);
    return this;
  }

  /** Takes the size of the whole resource, where the log has it beside the bytes sent. */
  public Request outOf(String bytes) {
    wholeSize = Numbers.size(bytes);
    return this;
  }

  /** Takes a value of {@code Sec-Purpose}, {@code Purpose}, {@code X-Purpose} or {@code X-Moz}. */
  public Request purpose(String value) {
    prefetch |=
        value.regionMatches(true, 0, "prefetch", 0, 8)
            || value.equalsIgnoreCase("prerender")
            || value.equalsIgnoreCase("preview");
    return this;
  }

  public long time() {
    return time;
  }

  public int status() {
    return status;
  }

  public String method() {
    return method;
  }

  public String target() {
    return target;
  }

  public String host() {
    return host;
  }

  public String client() {
    return client;
  }

  public String agent() {
    return agent;
  }

  /** Returns false if the log shows that the answer was something other than a page. */
  public boolean mayBePage() {
    return contentType.isEmpty() || contentType.contains("html") || isViewReport();
  }

  /**
   * A prefetched page is shown without a second request, so Forerun's proxy configurations have the
   * browser report the view, and log it under the page's URL with this status and type.
   */
  public boolean isViewReport() {
    return status == 203 && contentType.startsWith("application/speculationrules+json");
  }

  public boolean isPrefetch() {
    return prefetch;
  }

  /** Returns the resource's size. The bytes sent are that only in a GET's 200. */
  public long size() {
    if (status == 200 && method.equals("GET")) {
      return wholeSize == Event.NO_SIZE ? sent : wholeSize;
    }
    return status == 206 ? wholeSize : Event.NO_SIZE;
  }

  private static String given(String value, String otherwise) {
    return value.isEmpty() || value.equals("-") ? otherwise : value;
  }
}
