package io.forerun.advice.hints;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AdviserTest {
  @Test
  void findsTheNextPageBehindTheAssetsOfThisOne() {
    Site site =
        new Site()
            .visits(8, "/", "/a.css", "/a.js", "/logo.png", "/docs", "/docs.png")
            .visits(5, "/", "/logo.png", "/a.js", "/a.css", "/blog");

    assertThat(site.urls("/")).containsExactly("/a.css", "/a.js", "/logo.png", "/docs", "/blog");
  }

  @Test
  void preloadsOnlyWhatNearlyAlwaysFollows() {
    Site site = new Site().visits(10, "/", "/a.css", "/ad.png").visits(10, "/", "/a.css");

    assertThat(site.urls("/")).containsExactly("/a.css");
    assertThat(site.objections("/")).containsExactly(Objection.NOT_ALWAYS);
  }

  @Test
  void waitsForFiveDifferentSessionsHoweverOftenOneComes() {
    Site site = new Site().visits(3, "/", "/notes");
    for (int i = 0; i < 50; i++) {
      site.visitBy("regular", "/", "/notes");
    }
    assertThat(site.objections("/")).containsExactly(Objection.FEW_SESSIONS);

    assertThat(site.visits(1, "/", "/notes").urls("/")).containsExactly("/notes");
  }

  @Test
  void leavesOutWhatIsLargerThanTheLimit() {
    Site site = Site.leadingTo("/atlas");

    assertThat(site.size("/atlas", 1_000_000).urls("/")).containsExactly("/atlas");
    assertThat(site.size("/atlas", 1_000_001).objections("/")).containsExactly(Objection.LARGE);
    assertThat(site.policy("{'maxBytes': 2000000}").urls("/")).containsExactly("/atlas");
  }

  @Test
  void prefetchesADownloadOnlyOnceItIsKnownToBeSmall() {
    Site site = Site.leadingTo("/paper.pdf");

    assertThat(site.objections("/")).containsExactly(Objection.UNKNOWN_SIZE);
    assertThat(site.size("/paper.pdf", 80_000).urls("/")).containsExactly("/paper.pdf");
  }

  @Test
  void countsVisitorsWhoLeaveAgainstAHint() {
    Site site = Site.leadingTo("/next").visits(95, "/");

    assertThat(site.objections("/")).containsExactly(Objection.UNLIKELY);
    assertThat(site.policy("{'minProbability': 0.04}").urls("/")).containsExactly("/next");
  }

  @Test
  void keepsTheLikeliestAndLetsNoRefusedUrlTakeAPlace() {
    Site site = new Site().visits(10, "/", "/logout");
    site.visits(6, "/", "/d").visits(7, "/", "/c").visits(8, "/", "/b").visits(9, "/", "/a");

    assertThat(site.urls("/")).containsExactly("/a", "/b", "/c");
    assertThat(site.objections("/")).containsExactly(Objection.ACTS, Objection.CROWDED_OUT);
  }

  @Test
  void hintsAQueryOnlyWhereAllowedAndNeverOneThatActs() {
    Site site = Site.leadingTo("/list?page=2").visits(5, "/", "/list?do=delete");
    assertThat(site.urls("/")).isEmpty();

    assertThat(site.policy("{'allowQuery': ['/list']}").urls("/")).containsExactly("/list?page=2");
  }

  @Test
  void allowLiftsTheBuiltInListAndDenyWinsInAnySpelling() {
    Site site = Site.leadingTo("/docs/admin").visits(5, "/", "/docs/%44rafts/1");

    site.policy("{'allow': ['/docs/*'], 'deny': ['*/drafts/*']}");

    assertThat(site.urls("/")).containsExactly("/docs/admin");
  }

  @Test
  void hintsNeitherThePageItselfNorOneUrlTwice() {
    Site site = Site.leadingTo("/#top").visits(6, "/", "/é").visits(5, "/", "/%C3%A9");

    assertThat(site.urls("/")).containsExactly("/%C3%A9");
  }

  @Test
  void findsAPageThatIsAskedForInAnotherSpelling() {
    Site site = new Site().visits(5, "/caf%C3%A9", "/menu");

    assertThat(site.urls("/café")).containsExactly("/menu");
    assertThat(site.urls("/caf%C3%A9?utm_source=mail")).containsExactly("/menu");
    assertThat(site.urls("/unknown")).isEmpty();
  }

  @Test
  void leavesTheIconToTheBrowser() {
    assertThat(Site.leadingTo("/favicon.ico").objections("/")).containsExactly(Objection.AUTOMATIC);
  }
}
