package io.forerun.api.hints;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.forerun.advice.hints.Advice;
import io.forerun.advice.hints.Adviser;
import io.forerun.advice.hints.Candidate;
import io.forerun.advice.hints.PolicyJson;
import io.forerun.api.contract.HintPreview;
import io.forerun.api.contract.HintSettings;
import io.forerun.api.contract.HintsApi;
import io.forerun.api.problems.Rejection;
import io.forerun.stream.live.LiveStream;
import io.forerun.stream.live.Streams;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.RestController;

@RestController
class HintsController implements HintsApi {
  private final Streams streams;
  private final Policies policies;
  // By the stored policy, so a change takes effect at once and patterns are compiled once.
  private final LoadingCache<String, Adviser> advisers =
      Caffeine.newBuilder().maximumSize(256).build(stored -> new Adviser(PolicyJson.read(stored)));

  HintsController(Streams streams) {
    this.streams = streams;
    this.policies = new Policies(streams);
  }

  @Override
  public ResponseEntity<Object> getHints(
      String stream,
      @Nullable List<String> after,
      @Nullable String forerunAfter,
      String format,
      @Nullable String rel,
      @Nullable String saveData) {
    Delivery delivery = Delivery.of(format, rel, saveData);
    String page = after == null || after.isEmpty() ? forerunAfter : after.get(after.size() - 1);
    if (page == null) {
      throw Rejection.invalid("after", "The parameter 'after' is missing. It names the page.");
    }
    return delivery.respond(advise(stream, page).hints());
  }

  @Override
  public ResponseEntity<HintPreview> previewHints(String stream, String after) {
    return ResponseEntity.ok(Previews.of(advise(stream, after)));
  }

  @Override
  public ResponseEntity<HintSettings> getHintPolicy(String stream) {
    return ResponseEntity.ok(policies.show(stream));
  }

  @Override
  public ResponseEntity<HintSettings> putHintPolicy(String stream, HintSettings changes) {
    return ResponseEntity.ok(policies.change(stream, changes));
  }

  @Override
  public ResponseEntity<HintSettings> resetHintPolicy(String stream) {
    return ResponseEntity.ok(policies.reset(stream));
  }

  private Advice advise(String name, String page) {
    LiveStream stream = streams.get(name);
    List<Candidate> candidates = stream.ask(state -> Candidate.after(page, state));
    return advisers.get(stream.settings().hintPolicy()).advise(page, candidates);
  }
}
