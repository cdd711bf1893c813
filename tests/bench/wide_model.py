"""Writes a model of a million columns and five million entries, to measure reading.

Its optimum is the origin, so a solver has little else to do.
"""
import random
import sys

ROWS, COLUMNS, ENTRIES_PER_COLUMN = 200_000, 1_000_000, 5


def main() -> None:
    draw, write = random.Random(1), sys.stdout.write
    write("NAME          WIDE\nROWS\n N  COST\n")
    sys.stdout.writelines(f" L  R{i:07}\n" for i in range(ROWS))
    write("COLUMNS\n")
    for j in range(COLUMNS):
        rows = ["COST", *(f"R{i:07}" for i in draw.sample(range(ROWS), ENTRIES_PER_COLUMN))]
        values = [f"{draw.uniform(1, 9):.2f}" for _ in rows]
        for k in range(0, len(rows), 2):
            write(f"    C{j:07}  {rows[k]:8}  {values[k]:12}   {rows[k + 1]:8}  {values[k + 1]}\n")
    write("RHS\n")
    sys.stdout.writelines(f"    RHS       R{i:07}  100\n" for i in range(ROWS))
    write("ENDATA\n")


if __name__ == "__main__":
    main()
