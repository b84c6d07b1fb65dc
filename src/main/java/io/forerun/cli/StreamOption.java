package io.forerun.cli;

import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The stream, for every command that works on one. */
final class StreamOption {
  @Option(
      names = "--stream",
      paramLabel = "NAME",
      required = true,
      converter = Name.class,
      description = "The stream. Its first event creates it.")
  private String name = "";

  String name() {
    return name;
  }

  /** Lets a bad name fail before any work. */
  static final class Name implements ITypeConverter<String> {
    @Override
    public String convert(String name) {
      if (!name.matches("[a-z0-9][a-z0-9._-]{0,63}")) {
        throw new TypeConversionException(
            "a stream's name has up to 64 of a-z, 0-9, '.', '_' and '-', and starts with a letter"
                + " or digit");
      }
      return name;
    }
  }
}
