package io.forerun.trace.web;

import java.security.GeneralSecurityException;
import java.util.HashMap;
import java.util.HexFormat;
import javax.crypto.Mac;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import javax.crypto.spec.SecretKeySpec;
import java.util.function.Supplier;
import static java.nio.charset.StandardCharsets.UTF_8;
/** Tells people from crawlers, and names their sessions without keeping an address. */
public final class Visitors {
  private static final String HASH = "HmacSHA256";
  private static final int SESSION_BYTES = 10;
  private static final int LONGEST_TEXT = 512;
  private static final int REMEMBERED_AGENTS = 20_000;
  private static final int REMEMBERED_SESSIONS = 50_000;

  private final Supplier<byte[]> key;
  private final Map<String, Agent> agents = new HashMap<>();
  private int sessions;
  private @Nullable Mac mac;

  /** What is known of one user agent: the verdict, and its sessions by client. */
  private record Agent(boolean crawler, Map<String, String> sessions) {}

  /** The key is asked for when the first session is. */
  public Visitors(Supplier<byte[]> key) {
    this.key = key;
  }

  public boolean isCrawler(String agent) {
    return known(cut(agent)).crawler();
  }

  /** Returns a keyed hash, or no session if the log shows nothing of the visitor. */
  public String session(String client, String agent) {
    if (client.isEmpty() && agent.isEmpty()) {
      return "";
    }
    Map<String, String> byClient = known(cut(agent)).sessions();
    String session = byClient.get(cut(client));
    if (session == null) {
      if (++sessions % REMEMBERED_SESSIONS == 0) {
        agents.values().forEach(known -> known.sessions().clear());
      }
      session = hash(cut(client) + '\n' + cut(agent));
      byClient.put(cut(client), session);
    }
    return session;
  }

  private Agent known(String name) {
    Agent agent = agents.get(name);
    if (agent == null) {
      if (agents.size() == REMEMBERED_AGENTS) {
        agents.clear();
      }
      agent = new Agent(!name.isEmpty() && Crawlers.include(name), new HashMap<>());
      agents.put(name, agent);
    }
    return agent;
  }

  private String hash(String visitor) {
    // The letter keeps a spreadsheet from taking the name for a number.
    return "v" + HexFormat.of().formatHex(mac().doFinal(visitor.getBytes(UTF_8)), 0, SESSION_BYTES);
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

  private static String cut(String text) {
    return text.length() <= LONGEST_TEXT ? text : text.substring(0, LONGEST_TEXT);
  }
}
