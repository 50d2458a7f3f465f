#!/usr/bin/python3
"""Writes known-answers.tsv: small studies, each with its true figures. The cases are in known-answers/.

With the names of some groups of cases as arguments, it renews only their rows. The column "change" is the most
that a row's figures changed on a finer mesh.
"""
import importlib
import pathlib
import sys

TABLE = pathlib.Path(__file__).with_suffix(".tsv")
GROUPS = ["details", "exact", "flexures", "shells"]


def main():
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(TABLE.with_suffix("")))
    from rows import HEADER, MOST_CHANGE
    made = []
    for group in sys.argv[1:] or GROUPS:
        for row in importlib.import_module(group).rows():
            print(*row[:-1], flush=True)
            made.append(row)
    kept = [line.split("\t") for line in TABLE.read_text().splitlines()[1:]] if sys.argv[1:] else []
    rows = {row[0]: row for row in kept + made}
    TABLE.write_text("".join("\t".join(row) + "\n" for row in [HEADER, *rows.values()]))
    if any(row[-2] != "-" and float(row[-2]) > MOST_CHANGE for row in made):
        sys.exit("Some references have not converged.")


if __name__ == "__main__":
    main()
