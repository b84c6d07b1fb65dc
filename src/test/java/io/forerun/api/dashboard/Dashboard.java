package io.forerun.api.dashboard;

import io.forerun.testing.Browser;
import org.openqa.selenium.By;

/** A service's pages in a browser. */
record Dashboard(Browser browser, String url) {

  /** Loads an address afresh, even if only its fragment is new. */
  void open(String address) {
    browser.open("about:blank");
    browser.open(url + "/" + address);
  }

  void awaitText(String selector, String text) {
    browser.await(page -> page.findElement(By.cssSelector(selector)).getText().contains(text));
  }
}
