package io.forerun.api.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import io.forerun.event.Event;
import io.forerun.testing.Api;
import io.forerun.testing.Browser;
import io.forerun.testing.Service;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

class DashboardIT {
  private static final String MARKUP = "/<img src=x onerror=alert(1)>&amp;";
  private static final List<String> TABS =
      List.of("", "/next?after=/home", "/resources", "/hints?after=/home", "/hoard");

  private static Api api;
  private static Browser browser;

  @BeforeAll
  static void start() {
    api = Service.shared().api();
    for (int i = 0; i < 8; i++) {
      api.teach("shown", "reader" + i, "/home", "/guide", MARKUP);
      api.teach("shown", "leaver" + i / 2, "/home", "/logout");
    }
    api.teach("shown", List.of(new Event(MARKUP, "sized", "", Event.NO_TIME, 1200))).ok();
    browser = new Browser();
  }

  @AfterEach
  void theConsoleIsClean() {
    assertThat(browser.errors()).isEmpty();
  }

  @AfterAll
  static void stop() {
    browser.close();
  }

  @Test
  void showsEventRatesAndScoresAsTheyChange() {
    api.teach("live", "v", "/a");
    open("");
    awaitText("main", "live");
    String rate = "//tr[.//a='live']//*[@class='rate']";
    browser.await(
        page -> {
          api.teach("live", "v", "/b", "/a");
          return page.findElement(By.xpath(rate)).getText().matches(".*[1-9].*");
        });

    browser.driver().findElement(By.linkText("live")).click();
    browser.find(".chart canvas");
    String before = browser.find("tbody").getText();
    api.teach("live", "v", "/x", "/y", "/z");
    browser.await(page -> !browser.find("tbody").getText().equals(before));
    assertThat(before).contains("noah", "pcm", "default");
  }

  @Test
  void walksFromPredictionToPredictionByKeyboard() {
    open("#/streams/shown/next");
    browser.find("#picker").sendKeys("HOM");
    awaitText("[role=listbox]", "/home");
    browser.find("#picker").sendKeys(Keys.ARROW_DOWN, Keys.ENTER);

    awaitText(".graph", "/guide");
    assertThat(browser.findAll(".answer"))
        .hasSameSizeAs(api.get("/v1/streams/shown").ok().get("models"));
    for (int tabs = 0; tabs < 10 && !focused().getText().startsWith("/guide"); tabs++) {
      focused().sendKeys(Keys.TAB);
    }
    focused().sendKeys(Keys.ENTER);

    awaitText(".trail [aria-current]", "/guide");
    assertThat(browser.find(".answer .bars").getText()).startsWith(MARKUP);
    assertThat(focused().getText()).isEqualTo("/guide");
  }

  @Test
  void showsMarkupInANameAsText() {
    for (String tab :
        List.of("/next?after=/guide", "/resources", "/hints?after=/guide", "/hoard")) {
      open("#/streams/shown" + tab);
      awaitText("main", MARKUP);
      assertThat(browser.findAll("main img")).isEmpty();
    }
  }

  @Test
  void filtersAndSortsResources() {
    open("#/streams/shown/resources");
    awaitText("tbody tr", "/home");
    browser.find("#sort-name").click();
    awaitText("tbody tr", MARKUP);

    browser.find("#contains").sendKeys("guide", Keys.ENTER);
    awaitText(".pager", "1–1 of 1");
  }

  @Test
  void explainsTheHintsOfAPage() {
    open("#/streams/shown/hints?after=/home");

    awaitText("[aria-label=Hinted]", "/guide");
    awaitText("[aria-label=Withheld]", "/logout");
    awaitText("pre", "</guide>; rel=prefetch");
  }

  @Test
  void everyPageFitsAPhone() {
    Map<String, Object> phone =
        Map.of("width", 360, "height", 700, "deviceScaleFactor", 1, "mobile", false);
    browser.driver().executeCdpCommand("Emulation.setDeviceMetricsOverride", phone);
    try {
      for (String tab : TABS) {
        open("#/streams/shown" + tab);
        browser.find(".card");
        assertThat((Long) browser.run("return document.documentElement.scrollWidth"))
            .as(tab)
            .isLessThanOrEqualTo(360);
      }
    } finally {
      browser.driver().executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    }
  }

  @Test
  void remembersTheChosenTheme() {
    open("");
    String before = background();
    browser.find("#theme").click();
    String chosen = background();

    open("");

    assertThat(background()).isEqualTo(chosen).isNotEqualTo(before);
  }

  @Test
  void saysWhatIsWrongWithAnAddress() {
    open("#/streams/missing");

    awaitText("[role=alert]", "There is no stream 'missing'.");
    assertThat(browser.errors()).singleElement().asString().contains("404");
  }

  @Test
  void describesTheApi() {
    open("docs");

    awaitText("main", "Hints for a browser");
  }

  @Test
  void pagesAndOnlyPagesCarryAStrictPolicy() {
    for (String page : List.of("/", "/index.html", "/docs")) {
      assertThat(api.get(page).header("Content-Security-Policy"))
          .startsWith("default-src 'none'; script-src 'self';")
          .doesNotContain("unsafe");
    }
    assertThat(api.get("/v1/version").header("Content-Security-Policy")).isNull();
  }

  private static void open(String address) {
    browser.open("about:blank");
    browser.open(api.url() + "/" + address);
  }

  private static void awaitText(String selector, String text) {
    browser.await(page -> page.findElement(By.cssSelector(selector)).getText().contains(text));
  }

  private static WebElement focused() {
    return browser.driver().switchTo().activeElement();
  }

  private static String background() {
    return browser.find("body").getCssValue("background-color");
  }
}
