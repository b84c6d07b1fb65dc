package io.forerun.api.hints;

import io.forerun.advice.hints.Hint;
import io.forerun.advice.hints.LinkHeader;
import io.forerun.advice.hints.SpeculationRules;
import io.forerun.api.problems.Rejection;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** Which hints a caller wants, and in what form. */
record Delivery(boolean asLink, @Nullable String rel, boolean savesData) {
  private static final MediaType RULES = MediaType.valueOf(SpeculationRules.MEDIA_TYPE);
  private static final Pattern ON = Pattern.compile("(?i)\\bon\\b");

  static Delivery of(String format, @Nullable String rel, @Nullable String saveData) {
    requireEither("format", format, "speculation-rules", "link");
    if (rel != null) {
      requireEither("rel", rel, "prefetch", "preload");
    }
    return new Delivery(
        format.equals("link"), rel, saveData != null && ON.matcher(saveData).find());
  }

  ResponseEntity<Object> respond(List<Hint> all) {
    List<Hint> hints = all.stream().filter(this::wants).toList();
    ResponseEntity.BodyBuilder response =
        ResponseEntity.ok().cacheControl(CacheControl.noCache()).varyBy("Save-Data, Forerun-After");
    if (!asLink) {
      return response.contentType(RULES).body(SpeculationRules.of(hints));
    }
    String link = LinkHeader.of(hints);
    return link.isEmpty() ? response.build() : response.header(HttpHeaders.LINK, link).build();
  }

  private boolean wants(Hint hint) {
    return !savesData && (rel == null || rel.equals(hint.rel()));
  }

  private static void requireEither(String field, String value, String one, String other) {
    if (!value.equals(one) && !value.equals(other)) {
      throw Rejection.invalid(
          field, "'%s' must be %s or %s, not '%s'.".formatted(field, one, other, value));
    }
  }
}
