package io.forerun.advice.hints;

import io.forerun.stream.Follower;
import io.forerun.stream.Resource;
import io.forerun.stream.StreamState;
import java.util.List;

/** What is known of something that follows a page: a copy, to be judged outside the stream. */
public record Candidate(String resource, double probability, long size, int sessions) {

  /** Returns what follows a page, likeliest first. */
  public static List<Candidate> after(String page, StreamState stream) {
    // A proxy may have decoded the URL, and a campaign's query makes no other page.
    String path = page.split("[?#]", 2)[0];
    for (String spelling : List.of(page, Percent.encodeOnce(page), Percent.decode(page), path)) {
      Resource known = stream.resource(spelling);
      List<Follower> followers = known == null ? List.of() : stream.followers(known);
      if (!followers.isEmpty()) {
        return followers.stream().map(Candidate::of).toList();
      }
    }
    return List.of();
  }

  private static Candidate of(Follower follower) {
    Resource resource = follower.resource();
    return new Candidate(
        resource.name(), follower.probability(), resource.size(), resource.sessions());
  }
}
