package io.forerun.api.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import io.forerun.testing.Browser;
import io.forerun.testing.Service;
import io.forerun.testing.Shell;
import io.forerun.testing.TestDatabase;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The states that a shared service cannot be in. One test, since each start is slow. */
class FirstRunIT {
  @Test
  void guidesAUserFromAnEmptyServiceThroughTokensToAnOutage(@TempDir Path folder) throws Exception {
    try (Service service = new Service().withDatabase(TestDatabase.create()).start();
        Browser browser = new Browser()) {
      Dashboard dashboard = new Dashboard(browser, service.url());
      dashboard.open("");
      dashboard.awaitText("h1", "Nothing learned yet");
      new Shell(folder, service.url()).run(browser.find("pre").getText()).ok();
      dashboard.awaitText("tbody", "site");

      service.api().delete("/v1/streams/site").ok();
      dashboard.awaitText("h1", "Nothing learned yet");
      browser.find("#load-sample").click();
      dashboard.awaitText("h1", "demo");
      browser.find(".chart canvas");
      assertThat(browser.errors()).isEmpty();

      String token =
          service.api().post("/v1/tokens", "{\"scope\": \"read\"}").ok().get("secret").asString();
      browser.find("#token").sendKeys("wrong", Keys.ENTER);
      dashboard.awaitText("main [role=alert]", "did not accept");
      browser.find("#token").sendKeys(token, Keys.ENTER);
      dashboard.awaitText("h1", "demo");

      service.kill();
      dashboard.awaitText("#problem", "Forerun does not answer");
    }
  }
}
