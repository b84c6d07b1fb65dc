package io.forerun.trace.table;

import static java.util.stream.Collectors.joining;

import io.forerun.Printable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Finds the role of a field by its name: as the user maps it, or else by custom. */
public final class Columns {
  private static final Map<String, Meaning> USUAL = usual();
  private static final Set<Role> MAPPABLE =
      Set.of(
          Role.RESOURCE,
          Role.SESSION,
          Role.PROGRAM,
          Role.TIME,
          Role.DATE,
          Role.SIZE,
          Role.CLIENT,
          Role.AGENT,
          Role.METHOD,
          Role.STATUS,
          Role.HOST,
          Role.PURPOSE);
  private static final int REMEMBERED = 2_000;

  private final Map<Role, String> mapped = new EnumMap<>(Role.class);
  private final Map<String, List<Meaning>> known = new HashMap<>();

  /** Of several fields with one role, that of the lowest rank counts. A mapped one has -1. */
  record Meaning(Role role, int rank) {}

  /** Takes the user's mapping, in which an empty name says that no field has the role. */
  Columns(Map<String, String> mapping) {
    mapping.forEach((role, name) -> mapped.put(role(role), Header.normal(name)));
  }

  /** Throws {@link IllegalArgumentException} if the mapping names a role that there is not. */
  public static void check(Map<String, String> mapping) {
    mapping.keySet().forEach(Columns::role);
  }

  List<Meaning> of(String field) {
    if (known.size() >= REMEMBERED) {
      known.clear();
    }
    return known.computeIfAbsent(field, name -> find(Header.normal(name)));
  }

  boolean has(List<String> names, Role role) {
    return names.stream().flatMap(name -> of(name).stream()).anyMatch(m -> m.role() == role);
  }

  /** Returns the names that the user has mapped. */
  List<String> mappedNames() {
    return mapped.values().stream().filter(name -> !name.isEmpty()).toList();
  }

  private List<Meaning> find(String name) {
    List<Meaning> meanings = new ArrayList<>();
    mapped.forEach(
        (role, field) -> {
          if (field.equals(name) && !name.isEmpty()) {
            meanings.add(new Meaning(role, -1));
          }
        });
    Meaning usual = USUAL.get(name);
    if (meanings.isEmpty() && usual != null) {
      Role deciding = usual.role() == Role.USER ? Role.SESSION : usual.role();
      return mapped.containsKey(deciding) ? List.of() : List.of(usual);
    }
    return meanings;
  }

  private static Role role(String name) {
    return MAPPABLE.stream()
        .filter(role -> role.name().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "'"
                        + Printable.of(name)
                        + "' is none of "
                        + MAPPABLE.stream()
                            .sorted()
                            .map(role -> role.name().toLowerCase(Locale.ROOT))
                            .collect(joining(", "))));
  }

  private static Map<String, Meaning> usual() {
    Map<String, Meaning> meanings = new HashMap<>();
    for (Role role : Role.values()) {
      List<String> names = role.names();
      for (int rank = 0; rank < names.size(); rank++) {
        meanings.putIfAbsent(names.get(rank), new Meaning(role, rank));
      }
    }
    return meanings;
  }
}
