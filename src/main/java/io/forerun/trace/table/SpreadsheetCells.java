package io.forerun.trace.table;

/**
 * Text in the CSV that Forerun writes. What a spreadsheet would run as a formula gets an apostrophe
 * before it. So does what already looks guarded, which makes the guard reversible.
 */
public final class SpreadsheetCells {
  public static final String HEADER = "time,session,program,resource,size";

  private static final String FORMULA_STARTS = "=+-@\t\r\n";

  private SpreadsheetCells() {}

  public static void append(String text, StringBuilder row) {
    String cell = isFormula(text) ? "'" + text : text;
    if (needsQuotes(cell)) {
      row.append('"').append(cell.replace("\"", "\"\"")).append('"');
    } else {
      row.append(cell);
    }
  }

  static String unguard(String cell) {
    return cell.startsWith("'") && isFormula(cell) ? cell.substring(1) : cell;
  }

  private static boolean isFormula(String text) {
    int at = 0;
    while (at < text.length() && (text.charAt(at) == '\'' || text.charAt(at) == ' ')) {
      at++;
    }
    return at < text.length() && FORMULA_STARTS.indexOf(text.charAt(at)) >= 0;
  }

  /** In many countries a spreadsheet splits cells at semicolons. */
  private static boolean needsQuotes(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c == ',' || c == '"' || c == ';' || c < ' ') {
        return true;
      }
    }
    return cell.strip().length() < cell.length();
  }
}
