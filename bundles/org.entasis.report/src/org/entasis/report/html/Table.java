package org.entasis.report.html;

import java.util.ArrayList;
import java.util.List;

/** The text of an HTML table. */
public record Table(List<String> columns, List<List<String>> rows) {
  /** A table with these headings, and no rows yet. */
  public static Table of(String... columns) {
    return new Table(List.of(columns), new ArrayList<>());
  }

  public void add(String... cells) {
    rows.add(List.of(cells));
  }

  /** Keeps only the columns from one up to, but without, another. */
  public Table slice(int from, int to) {
    return new Table(
        columns.subList(from, to), rows.stream().map(row -> row.subList(from, to)).toList());
  }
}
