package io.forerun.api;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Parameter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** Keeps docs/settings.md in step with the code. */
class SettingsTableTest {
  private static String manual;
  private static String sources;

  @BeforeAll
  static void read() throws IOException {
    manual = Files.readString(Path.of("docs/settings.md"));
    StringBuilder text = new StringBuilder(Files.readString(Path.of("src/dist/bin/forerun")));
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        text.append(Files.readString(file));
      }
    }
    sources = text.toString();
  }

  @Test
  void listsEveryPropertyWithItsDefaultAndNoOther() {
    Map<String, String> listed =
        find("(?m)^\\| `(forerun\\.[a-z.-]+[a-z])[.*]*` \\| (.*?) \\|", manual)
            .collect(toMap(row -> row.group(1), row -> row.group(2).replaceAll("[`,]", "")));
    Map<String, String> defaults = properties();

    assertThat(listed.keySet()).containsExactlyInAnyOrderElementsOf(defaults.keySet());
    defaults.values().removeIf(String::isEmpty);
    assertThat(listed).containsAllEntriesOf(defaults);
  }

  @Test
  void namesEveryEnvironmentVariable() {
    String asVariables = manual.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
    assertThat(find("\\b(FORERUN|XDG|SPRING)_[A-Z_]*[A-Z]\\b", sources).map(MatchResult::group))
        .isNotEmpty()
        .allSatisfy(name -> assertThat(asVariables.contains(name)).as(name).isTrue());
  }

  /** Returns each property's default, or "" where the code gives none. */
  private static Map<String, String> properties() {
    Map<String, String> defaults = new HashMap<>();
    find("Property\\(\\s*\"(forerun\\.[a-z.-]+)\"", sources)
        .forEach(use -> defaults.put(use.group(1), ""));
    // It only carries --data-dir from the command to the service.
    defaults.remove("forerun.data-dir");
    find("\\$\\{(forerun\\.[a-z.-]+):?(.*?)}", sources)
        .forEach(use -> defaults.put(use.group(1), use.group(2)));
    for (JavaClass type :
        new ClassFileImporter()
            .importPackages("io.forerun.api", "io.forerun.cluster", "io.forerun.store")) {
      if (type.isAnnotatedWith(ConfigurationProperties.class)) {
        String prefix = type.getAnnotationOfType(ConfigurationProperties.class).value();
        for (Parameter setting : type.reflect().getDeclaredConstructors()[0].getParameters()) {
          String name = setting.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
          DefaultValue value = setting.getAnnotation(DefaultValue.class);
          defaults.put(prefix + "." + name, value == null ? "" : String.join(",", value.value()));
        }
      }
    }
    return defaults;
  }

  private static Stream<MatchResult> find(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results();
  }
}
