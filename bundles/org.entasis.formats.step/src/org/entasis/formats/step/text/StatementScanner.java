package org.entasis.formats.step.text;

/** Splits a STEP file into statements, each normalised as {@link StepText} describes. */
final class StatementScanner {
  private final String text;
  private int at;
  private int line = 1;
  private int firstLine = 1;
  private boolean isAtEnd;

  StatementScanner(String text) {
    this.text = text;
  }

  /** Whether the text ended before the last statement's semicolon. */
  boolean isAtEnd() {
    return isAtEnd;
  }

  /** Where the last statement began. */
  int line() {
    return firstLine;
  }

  String next() {
    StringBuilder statement = new StringBuilder();
    boolean isQuoted = false;
    while (at < text.length()) {
      int c = text.codePointAt(at);
      if (!isQuoted && text.startsWith("/*", at)) {
        int end = text.indexOf("*/", at + 2);
        skipTo(end < 0 ? text.length() : end + 2);
        continue;
      }
      skipTo(at + Character.charCount(c));
      if (!isQuoted && c == ';') {
        return statement.toString();
      }
      if (c == '\'' && isQuoted && !closesString()) {
        skipTo(text.startsWith("'", at) ? at + 1 : at);
        statement.append(StepText.escaped(c));
        continue;
      }
      isQuoted ^= c == '\'';
      // A line break means nothing, even within a string.
      if (isQuoted ? c >= ' ' : c > ' ' && !Character.isSpaceChar(c)) {
        firstLine = statement.isEmpty() ? line : firstLine;
        if (c > '~') {
          statement.append(StepText.escaped(c));
        } else {
          statement.append(isQuoted ? (char) c : Character.toUpperCase((char) c));
        }
      }
    }
    isAtEnd = true;
    return statement.toString();
  }

  /** An apostrophe within a string should be doubled, but some programs write it bare. */
  private boolean closesString() {
    int next = at;
    while (next < text.length() && text.charAt(next) <= ' ') {
      next++;
    }
    return text.startsWith(",", next) || text.startsWith(")", next) || text.startsWith("/*", next);
  }

  private void skipTo(int end) {
    for (; at < end; at++) {
      line += text.charAt(at) == '\n' ? 1 : 0;
    }
  }
}
