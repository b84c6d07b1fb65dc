package io.forerun.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.forerun.event.Event;
import io.forerun.event.Origin;
import io.forerun.testing.Api;
import io.forerun.testing.Reply;
import io.forerun.testing.Service;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.LongStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class EventsIT {
  private static final String NDJSON = "application/x-ndjson";
  private static final String GOOD = "{\"resource\":\"/a\"}";

  private final Api api = Service.shared().api();
  private final String name = UUID.randomUUID().toString();
  private final String stream = "/v1/streams/" + name;
  private final String events = stream + "/events";

  @Test
  void takesOneEventAnArrayLinesAndGzip() throws IOException {
    assertThat(api.post(events, GOOD).body()).isEqualTo("{\"accepted\":1}");
    api.post(events, "[{\"resource\":\"/b\",\"session\":null,\"other\":[{}]}]").ok();
    api.post(events, "{\"resource\":\"/c\"}\r\n\r\n{\"resource\":\"/d\"}", "Content-Type", NDJSON)
        .ok();
    byte[] twoMembers = gzip("{\"resource\":\"/e\"}\n", "{\"resource\":\"/f\"}\n");
    api.send("POST", events, twoMembers, "Content-Type", NDJSON, "Content-Encoding", "gzip").ok();

    assertThat(api.get(stream + "/predictions?after=/a&depth=5&model=pcm").resources("predictions"))
        .containsExactly("/b", "/c", "/d", "/e", "/f");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,\uFEFF,", "UTF-16,,", "UTF-16LE,\uFEFF,", "ISO-8859-1,,;charset=latin1"})
  void readsOtherEncodingsAsTheSameText(String charset, String mark, String parameter) {
    byte[] body =
        ((mark == null ? "" : mark) + "{\"resource\":\"/café\"}")
            .getBytes(Charset.forName(charset));
    api.send(
            "POST",
            events,
            body,
            "Content-Type",
            "application/json" + (parameter == null ? "" : parameter))
        .ok();

    assertThat(api.get(stream + "/resources").resources("resources")).containsExactly("/café");
  }

  @Test
  void predictsForTheLastEventsSessionInTheSameCall() {
    api.teach(name, "first", "/a", "/b");

    Reply reply = api.post(events + "?predict=3", "{\"resource\":\"/a\",\"session\":\"second\"}");

    assertThat(reply.resources("predictions")).startsWith("/b");
    assertThat(reply.json().get("model").asString()).isEqualTo("auto");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"session":"s"}                          | resource | resource is missing
          {"resource":""}                          | resource | resource is empty
          {"resource":7}                           | resource | must be a string
          {"resource":"a\\u0000"}                  | resource | NUL
          {"resource":"\\ud800"}                   | resource | surrogate
          {"resource":"LONG"}                      | resource | 4098 bytes long, and the limit is 4096
          {"resource":"/b","session":"LONG"}       | session  | the limit is 4096
          {"resource":"/b","time":"yesterday"}     | time     | RFC 3339
          {"resource":"/b","time":"2026-01-05T10:00:00"} | time | RFC 3339
          {"resource":"/b","size":-1}              | size     | 0 or more
          {"resource":"/b","size":1.5}             | size     | whole number
          {"resource":"/b","size":99999999999999999999} | size | too large
          "/b"                                     |          | must be a JSON object
          {"resource":"/b",}                       |          | malformed JSON
          {"resource":"/b","x":DEEP}               |          | forerun.limits.nesting
          """)
  void namesTheFieldAndPositionOfABadEventAndLearnsNothing(String bad, String field, String why) {
    String event = bad.replace("LONG", "é".repeat(2049)).replace("DEEP", "[".repeat(99));
    for (Reply reply :
        List.of(
            api.post(events, "[" + GOOD + "," + event + "]"),
            api.post(events, GOOD + "\n" + event, "Content-Type", NDJSON))) {
      assertThat(reply.problem(400)).startsWith("Event 2").contains(why);
      assertThat(reply.json().path("field").asString(null)).isEqualTo(field);
      assertThat(reply.json().get("position").asInt()).isEqualTo(2);
    }
    api.get(stream).problem(404);
  }

  @Test
  void learnsNothingFromARequestThatIsWrongAsAWhole() throws IOException {
    byte[] packed = gzip((GOOD + "\n").repeat(5_000));
    byte[] cut = Arrays.copyOf(packed, packed.length - 4);
    byte[] bomb = gzip("[" + " ".repeat(33 << 20) + "]");

    assertThat(api.post(events, GOOD, "Content-Type", "text/plain").problem(415)).contains(NDJSON);
    assertThat(api.post(events, GOOD, "Content-Encoding", "br").problem(415)).contains("gzip");
    assertThat(api.post(events, GOOD + "\n" + GOOD).problem(400)).contains(NDJSON);
    assertThat(api.post(events, "[" + GOOD).problem(400)).contains("malformed");
    assertThat(api.post(events + "?predict=1&model=fmoc", GOOD).problem(400)).contains("noah");
    assertThat(api.post(events + "?predict=0", GOOD).problem(400)).contains("predict");
    assertThat(api.post("/v1/streams/Upper/events", GOOD).problem(400)).contains("a-z");
    assertThat(api.post(events, GOOD, "Idempotency-Key", "k".repeat(257)).problem(400))
        .contains("256");
    assertThat(
            api.send("POST", events, cut, "Content-Type", NDJSON, "Content-Encoding", "gzip")
                .problem(400))
        .contains("cannot be read");
    assertThat(api.send("POST", events, bomb, "Content-Encoding", "gzip").problem(413))
        .contains("forerun.limits.body-size");
    assertThat(api.post(events, (GOOD + "\n").repeat(250_001), "Content-Type", NDJSON).problem(413))
        .contains("forerun.limits.batch-events");
    api.get(stream).problem(404);
  }

  @Test
  void countsARetryOnceAndRefusesItsKeyForOtherEvents() {
    String first = api.post(events, GOOD, "Idempotency-Key", "k").body();

    assertThat(api.post(events, GOOD, "Idempotency-Key", "k").body()).isEqualTo(first);
    api.post(events, "{\"resource\":\"/b\"}", "Idempotency-Key", "k").problem(422);
    assertThat(api.get(stream).ok().get("events").asInt()).isEqualTo(1);
  }

  @Test
  void learnsEachPlaceOfASourceOnceHoweverItIsBatched() {
    api.teach(name, lines(0, 5)).ok();

    JsonNode overlap = api.teach(name, lines(3, 9)).ok();

    assertThat(overlap.get("accepted").asInt()).isEqualTo(4);
    assertThat(overlap.get("duplicates").asInt()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"Sec-Purpose,prefetch;prerender", "Purpose,Prefetch", "X-Moz,prefetch"})
  void doesNotLearnAPrefetchAsAVisit(String header, String value) {
    assertThat(api.post(events, GOOD, header, value).ok().get("accepted").asInt()).isZero();
    assertThat(api.get(stream).ok().get("events").asInt()).isZero();
  }

  private static List<Event> lines(long from, long to) {
    return LongStream.range(from, to)
        .mapToObj(line -> Event.of("/same", "").withOrigin(new Origin("access.log", line)))
        .toList();
  }

  private static byte[] gzip(String... members) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    for (String member : members) {
      try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
        out.write(member.getBytes(UTF_8));
      }
    }
    return packed.toByteArray();
  }
}
