package io.forerun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvertCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  @TempDir Path directory;

  private int convert(String text, String... options) throws IOException {
    List<String> call =
        new ArrayList<>(
            List.of("convert", Files.writeString(directory.resolve("trace"), text).toString()));
    call.addAll(List.of(options));
    return Forerun.run(new PrintWriter(out), new PrintWriter(err), call.toArray(String[]::new));
  }

  @Test
  void printsEventsAndAccountsForTheRest() throws IOException {
    String table = "wann;was\n01/02/2026 01:00:00,5;=1+1\n01/02/2026 02:00;/skip\nnever;/b\n";
    assertThat(
            convert(
                table,
                "--columns",
                "time=wann,resource=was",
                "--date-order",
                "dmy",
                "--zone",
                "+01:00",
                "--exclude",
                "skip"))
        .isZero();
    assertThat(out).hasToString("time,session,program,resource,size\n1769904000.500000,,,'=1+1,\n");
    assertThat(err.toString())
        .contains(
            "4 lines read = 1 event + 2 filtered + 1 unreadable", "line 4: 'never' is not a time");
  }

  @Test
  void strictFails() throws IOException {
    assertThat(convert("time,url\n1,/a\nnever,/b\n", "--strict")).isOne();
    assertThat(err.toString()).contains("line 3");
  }

  @ParameterizedTest
  @CsvSource({
    "--format, xml, combined",
    "--include, *.gif, regular expression",
    "--columns, colour=a, resource"
  })
  void aBadOptionIsAWrongCallThatSaysWhatWouldDo(String option, String value, String advice)
      throws IOException {
    assertThat(convert("/a\n", option, value)).isEqualTo(2);
    assertThat(err.toString()).contains(option, advice);
  }
}
