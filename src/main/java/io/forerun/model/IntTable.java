package io.forerun.model;

import java.util.Arrays;

/**
 * A fixed number of ints for each resource, all 0 at first. It grows by small pages, so it never
 * copies its contents and wastes at most one page.
 */
public final class IntTable {
  private static final int PAGE_BITS = 7;
  private static final int PAGE_ROWS = 1 << PAGE_BITS;

  private final int columns;
  private int[][] pages = new int[0][];
  private int pageCount;

  public IntTable(int columns) {
    this.columns = columns;
  }

  public int get(int resource, int column) {
    int page = ResourceIds.slot(resource) >>> PAGE_BITS;
    return page < pageCount ? pages[page][offset(resource) + column] : 0;
  }

  public void set(int resource, int column, int value) {
    int page = ResourceIds.slot(resource) >>> PAGE_BITS;
    while (page >= pageCount) {
      addPage();
    }
    pages[page][offset(resource) + column] = value;
  }

  /** Reads the long that spans {@code column} and the next one. */
  public long getLong(int resource, int column) {
    return (long) get(resource, column) << 32 | Integer.toUnsignedLong(get(resource, column + 1));
  }

  public void setLong(int resource, int column, long value) {
    set(resource, column, (int) (value >>> 32));
    set(resource, column + 1, (int) value);
  }

  public void clear(int resource) {
    int page = ResourceIds.slot(resource) >>> PAGE_BITS;
    if (page < pageCount) {
      Arrays.fill(pages[page], offset(resource), offset(resource) + columns, 0);
    }
  }

  public long bytes() {
    return pageCount * (16L + (long) Integer.BYTES * PAGE_ROWS * columns) + 4L * pages.length;
  }

  private int offset(int resource) {
    return (resource & (PAGE_ROWS - 1)) * columns;
  }

  private void addPage() {
    if (pageCount == pages.length) {
      pages = Arrays.copyOf(pages, Math.max(4, 2 * pageCount));
    }
    pages[pageCount++] = new int[PAGE_ROWS * columns];
  }
}
