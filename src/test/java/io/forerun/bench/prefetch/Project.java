package io.forerun.bench.prefetch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Writes a C program of a dozen sources on a library of many small headers, as firmware on a
 * vendor's kit is. Each source includes headers that all share, some of its component's and some
 * others, and headers include one another. The build uses about half of the library.
 */
final class Project {
  private static final int COMPONENTS = 6;
  private static final int SOURCES = 12;
  private static final int HEADERS_PER_COMPONENT = 200;
  private static final int HEADERS = COMPONENTS * HEADERS_PER_COMPONENT;
  private static final int INCLUDES = 45;
  private static final int CALLS = 30;

  private static final String HEADER =
      """
      struct device# {
        uint32_t control, status, samples[16];
        const char *name;
      };

      enum { DEVICE#_READY = 1, DEVICE#_BUSY = 2, DEVICE#_FAULT = 4 };

      static inline uint32_t device#_poll(struct device# *device, uint32_t seed) {
        for (size_t i = 0; i < 16 && !(device->status & DEVICE#_FAULT); i++) {
          seed = (seed ^ device->samples[i]) * 16777619u + #;
        }
        device->control = seed & 1 ? DEVICE#_BUSY : DEVICE#_READY;
        return seed;
      }
      """;
  private static final String MAKEFILE =
      """
      here := $(dir $(lastword $(MAKEFILE_LIST)))
      objects := $(patsubst $(here)src/%.c,%.o,$(sort $(wildcard $(here)src/*.c)))

      firmware: $(objects)
      \tgcc -o $@ $^

      %.o: $(here)src/%.c
      \tgcc -O1 -Wall -I$(here)kit -c $<
      """;

  private final Random random = new Random(1);
  private final Path root;

  Project(Path root) {
    this.root = root;
  }

  void write() throws IOException {
    write("Makefile", MAKEFILE);
    write("kit/types.h", guarded("TYPES_H", "#include <stddef.h>\n#include <stdint.h>\n"));
    for (int i = 0; i < HEADERS; i++) {
      write("kit/" + headerName(i), header(i));
    }
    StringBuilder main = new StringBuilder("#include <stdio.h>\n#include <types.h>\n");
    main.append("int main(void) {\n  uint32_t sum = 0;\n");
    for (int i = 0; i < SOURCES; i++) {
      write("src/task%02d.c".formatted(i), source(i));
      main.append("  uint32_t task#(uint32_t);\n  sum = task#(sum);\n".replace("#", "" + i));
    }
    write("src/main.c", main + "  return printf(\"%u\\n\", sum) < 0;\n}\n");
  }

  private String header(int number) {
    int place = number % HEADERS_PER_COMPONENT;
    String base = place == 0 ? "" : include(number - place + random.nextInt(place));
    String body = "#include <types.h>\n" + base + HEADER.replace("#", "" + number);
    return guarded("DEVICE" + number + "_H", body);
  }

  private static String guarded(String name, String body) {
    return "#ifndef " + name + "\n#define " + name + "\n" + body + "#endif\n";
  }

  private String source(int number) {
    int own = number * COMPONENTS / SOURCES * HEADERS_PER_COMPONENT;
    int[] headers =
        IntStream.range(0, INCLUDES)
            .map(
                i ->
                    i % 4 == 0
                        ? random.nextInt(HEADERS)
                        : own + random.nextInt(HEADERS_PER_COMPONENT))
            .toArray();
    StringBuilder text = new StringBuilder("#include <stdlib.h>\n#include <string.h>\n");
    IntStream.of(headers).forEach(header -> text.append(include(header)));
    text.append("uint32_t task").append(number).append("(uint32_t seed) {\n");
    String use =
        "  { static struct device# d; d.samples[seed % 16]++; seed = device#_poll(&d, seed); }\n";
    IntStream.of(headers)
        .limit(CALLS)
        .forEach(header -> text.append(use.replace("#", "" + header)));
    return text + "  return seed;\n}\n";
  }

  private static String include(int header) {
    return "#include <" + headerName(header) + ">\n";
  }

  private static String headerName(int number) {
    return "component" + number / HEADERS_PER_COMPONENT + "/device" + number + ".h";
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    Files.writeString(root.resolve(name), text);
  }
}
