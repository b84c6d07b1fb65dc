package io.forerun.cli;

import io.forerun.evaluation.cache.CachePlan;
import io.forerun.evaluation.cache.FetchCost;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** The options of a cache simulation. Any of them asks for one. */
final class CacheOptions {
  private static final int MOST_SIZES = 32;
  private static final int MOST_THRESHOLDS = 20;
  private static final int MOST_PREDICTIONS = 64;

  @Option(names = "--cache", description = "Simulate capacities in entries that suit the trace.")
  boolean asked;

  @Option(
      names = "--cache-entries",
      split = ",",
      paramLabel = "N",
      description = "Capacities in entries, such as 25,100,2000.")
  private List<Long> entries = new ArrayList<>();

  @Option(
      names = "--cache-bytes",
      split = ",",
      paramLabel = "SIZE",
      converter = ByteSize.class,
      description = "Capacities in bytes, such as 64M,1G.")
  private List<Long> bytes = new ArrayList<>();

  @Option(
      names = "--threshold",
      split = ",",
      paramLabel = "P",
      description = "Prefetch what has at least this probability. Default: 0.05,0.2,0.5,0.8.")
  private List<Double> thresholds = new ArrayList<>();

  @Option(names = "--depth", paramLabel = "N", description = "Accesses to look ahead. Default: 1.")
  private int depth = 1;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "Most prefetches after one access. Default: 16.")
  private int limit = 16;

  @Option(
      names = "--training",
      paramLabel = "SHARE",
      description = "Leave this first share of the trace unmeasured, such as 0.55. Default: 0.")
  private double training;

  @Option(
      names = "--fetch-cost",
      paramLabel = "TIME",
      converter = Micros.class,
      description = "What a fetch takes, such as 2ms. The trace must have times.")
  private long fetchMicros;

  @Option(
      names = "--bandwidth",
      paramLabel = "SIZE",
      converter = ByteSize.class,
      description = "Bytes a second, such as 100M, if a larger fetch takes longer.")
  private long bandwidth;

  @Option(
      names = "--waste-cost",
      paramLabel = "MISSES",
      description = "What a wasted prefetch counts for, without a fetch cost. Default: 0.25.")
  private double wasteCost = 0.25;

  CachePlan plan(CommandLine line) {
    List<Long> sizes = bytes.isEmpty() ? entries : bytes;
    check(
        line,
        bytes.isEmpty() || entries.isEmpty(),
        "Give --cache-entries or --cache-bytes, not both.");
    check(line, sizes.stream().allMatch(size -> size > 0), "A cache's capacity must be above 0.");
    check(line, sizes.size() <= MOST_SIZES, "Give at most " + MOST_SIZES + " capacities.");
    check(
        line,
        thresholds.size() <= MOST_THRESHOLDS && thresholds.stream().allMatch(p -> p >= 0 && p <= 1),
        "--threshold takes up to " + MOST_THRESHOLDS + " probabilities from 0 to 1.");
    check(
        line,
        Math.min(depth, limit) >= 1 && Math.max(depth, limit) <= MOST_PREDICTIONS,
        "--depth and --limit must be from 1 to " + MOST_PREDICTIONS + ".");
    check(line, training >= 0 && training < 1, "--training must be at least 0 and below 1.");
    check(line, wasteCost >= 0 && Double.isFinite(wasteCost), "--waste-cost must be 0 or more.");
    return new CachePlan(
        bytes.isEmpty() ? CachePlan.Unit.ENTRIES : CachePlan.Unit.BYTES,
        sizes,
        thresholds.isEmpty() ? List.of(0.05, 0.2, 0.5, 0.8) : thresholds,
        depth,
        limit,
        training,
        new FetchCost(fetchMicros, bandwidth),
        wasteCost);
  }

  private static void check(CommandLine line, boolean holds, String problem) {
    if (!holds) {
      throw new ParameterException(line, problem);
    }
  }

  /** Reads a time such as 150us, 2ms or 0.5s. */
  static final class Micros implements ITypeConverter<Long> {
    private static final Pattern TIME = Pattern.compile("(\\d{1,6}(?:\\.\\d+)?) ?(us|µs|ms|s)");

    @Override
    public Long convert(String text) {
      Matcher time = TIME.matcher(text.strip());
      if (!time.matches()) {
        throw new TypeConversionException("'" + text + "' is not a time such as 150us, 2ms or 1s");
      }
      double unit =
          switch (time.group(2)) {
            case "s" -> 1e6;
            case "ms" -> 1e3;
            default -> 1;
          };
      return Math.round(Double.parseDouble(time.group(1)) * unit);
    }
  }
}
