package io.forerun.event;

/**
 * An event's place in a source such as a log file. A stream learns each place once, which makes
 * sending a source again safe.
 *
 * @param source names the source
 * @param sequence rises through the source, gaps allowed; events may arrive out of order by less
 *     than {@link #REORDER_WINDOW}, and anything older counts as seen
 */
public record Origin(String source, long sequence) {
  public static final int REORDER_WINDOW = 1 << 15;
  public static final int MAX_SOURCE_BYTES = 256;

  public Origin {
    if (source.isEmpty()) {
      throw new InvalidEventException("source", "is empty");
    }
    Texts.check("source", source, MAX_SOURCE_BYTES);
    if (sequence < 0) {
      throw new InvalidEventException("sequence", "is negative");
    }
  }
}
