package io.forerun.trace.table;

import io.forerun.Printable;
import io.forerun.trace.format.Context;
import io.forerun.trace.format.Findings;
import io.forerun.trace.format.Numbers;
import io.forerun.trace.format.Parser;
import io.forerun.trace.format.Sample;
import io.forerun.trace.format.Times;
import io.forerun.trace.format.UnreadableException;
import io.forerun.trace.input.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** CSV and its kin, with commas, tabs, semicolons or bars. */
public final class Table implements Rows {
  private static final List<String> OWN_HEADER = List.of(SpreadsheetCells.HEADER.split(",", -1));

  private final List<List<Columns.Meaning>> meanings;
  private final boolean written;
  private final Times times;
  private final Findings out;

  private Table(
      List<List<Columns.Meaning>> meanings, boolean written, Context context, Findings out) {
    this.meanings = meanings;
    this.written = written;
    this.times = context.times();
    this.out = out;
  }

  public static Parser.Factory layout(Sample sample) {
    Columns columns = new Columns(sample.columns());
    Header header = header(sample, columns);
    List<List<Columns.Meaning>> meanings = new ArrayList<>();
    boolean hostIsClient =
        Stream.of(Role.CLIENT, Role.SESSION, Role.USER)
                .noneMatch(role -> columns.has(header.names(), role))
            && !columns.mappedNames().contains("host");
    for (String name : header.names()) {
      // The Common Log Format calls the client "host", and tables made from it keep the name.
      List<Columns.Meaning> named =
          columns.of(hostIsClient && name.equals("host") ? "client" : name);
      List<Columns.Meaning> numbered = columns.of(Integer.toString(meanings.size() + 1));
      meanings.add(numbered.isEmpty() ? named : numbered);
    }
    boolean written = header.names().containsAll(OWN_HEADER);
    return (context, out) -> new Records(header, new Table(meanings, written, context, out), out);
  }

  private static Header header(Sample sample, Columns columns) {
    List<String> wanted =
        columns.mappedNames().stream().filter(name -> Numbers.digits(name) < 0).toList();
    boolean byNumber = wanted.size() < columns.mappedNames().size();
    Columns naming = byNumber ? new Columns(Map.of()) : columns;
    Optional<Header> header =
        Header.find(
            sample,
            names ->
                names.containsAll(wanted)
                    && ((byNumber && !wanted.isEmpty()) || naming.has(names, Role.RESOURCE)));
    if (byNumber && wanted.isEmpty() && !sample.filled().isEmpty()) {
      Line first = sample.filled().get(0);
      return header.filter(found -> found.line() == first.number()).orElse(Header.numbered(first));
    }
    return header.orElseThrow(
        () ->
            new UnreadableException(
                wanted.isEmpty()
                    ? "no header names a column such as resource, url, path or key; give --columns resource=NAME, or =NUMBER"
                    : "no header has a resource column and all of: "
                        + Printable.of(String.join(", ", wanted))));
  }

  @Override
  public void read(Line first, List<String> cells) {
    Fields fields = new Fields();
    for (int i = 0; i < meanings.size(); i++) {
      fields.put(meanings.get(i), written ? SpreadsheetCells.unguard(cells.get(i)) : cells.get(i));
    }
    fields.report(first.number(), times, out);
  }
}
