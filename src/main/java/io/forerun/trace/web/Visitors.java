package io.forerun.trace.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Tells people from crawlers, and names their sessions without keeping an address. */
public final class Visitors {
  private static final String HASH = "HmacSHA256";
  private static final int SESSION_BYTES = 10;
  private static final int LONGEST_TEXT = 512;
  private static final int REMEMBERED = 30_000;

  private final Supplier<byte[]> key;
  private final Map<String, Boolean> verdicts = new HashMap<>();
  private final Map<Visitor, String> sessions = new HashMap<>();
  private @Nullable Crawlers crawlers;
  private @Nullable Mac mac;

  private record Visitor(String client, String agent) {}

  /** The key is asked for when the first session is. */
  public Visitors(Supplier<byte[]> key) {
    this.key = key;
  }

  public boolean isCrawler(String agent) {
    return !agent.isEmpty() && remembered(verdicts, cut(agent), name -> crawlers().includes(name));
  }

  /** Returns a keyed hash, or no session if the log shows nothing of the visitor. */
  public String session(String client, String agent) {
    if (client.isEmpty() && agent.isEmpty()) {
      return "";
    }
    return remembered(sessions, new Visitor(cut(client), cut(agent)), this::hash);
  }

  private String hash(Visitor visitor) {
    byte[] hash = mac().doFinal((visitor.client() + '\n' + visitor.agent()).getBytes(UTF_8));
    // The letter keeps a spreadsheet from taking the name for a number.
    return "v" + HexFormat.of().formatHex(hash, 0, SESSION_BYTES);
  }

  private Crawlers crawlers() {
    if (crawlers == null) {
      crawlers = new Crawlers();
    }
    return crawlers;
  }

  private Mac mac() {
    if (mac == null) {
      try {
        mac = Mac.getInstance(HASH);
        mac.init(new SecretKeySpec(key.get(), HASH));
      } catch (GeneralSecurityException e) {
        throw new IllegalStateException(e);
      }
    }
    return mac;
  }

  private static <K, V> V remembered(Map<K, V> known, K question, Function<K, V> answer) {
    if (known.size() >= REMEMBERED) {
      known.clear();
    }
    return known.computeIfAbsent(question, answer);
  }

  private static String cut(String text) {
    return text.length() <= LONGEST_TEXT ? text : text.substring(0, LONGEST_TEXT);
  }
}
