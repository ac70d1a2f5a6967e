#!/usr/bin/env python3
"""Compares a paper's printed figures with a study's.

Usage: pareto-mcmc study studies/NAME.toml --format csv | studies/compare.py studies/printed/NAME.csv

A printed figure reproduces if it lies within four standard errors, plus its rounding, of the study's.
The standard error combines the study's with that of the paper's own 1,000 replicates.
"""
import collections
import csv
import decimal
import math
import sys

MEASURES = ["mean", "sd", "mse", "rmse", "lower", "upper", "generalized_variance"]
PAPER_REPLICATES = 1000
LIMIT = 4


def gap(printed, row, measure):
    """The distance in standard errors, beyond what rounding explains."""
    if not row[measure] or not row["mcse_" + measure]:
        return math.inf
    rounding = 0.5 * 10 ** decimal.Decimal(printed).as_tuple().exponent
    error = float(row["mcse_" + measure]) * math.sqrt(1 + float(row["replicates"]) / PAPER_REPLICATES)
    return max(0, abs(float(printed) - float(row[measure])) - rounding) / error


def main(printed_path):
    results = list(csv.DictReader(sys.stdin))
    reproduced, total = collections.Counter(), collections.Counter()
    with open(printed_path, newline="") as file:
        for cell in csv.DictReader(file):
            keys = [key for key in cell if key not in MEASURES]
            # An estimator may be named by its prior alone.
            rows = [row for row in results if all(row[key] == cell[key] or row[key].endswith(", " + cell[key]) for key in keys)]
            for measure in (name for name in MEASURES if cell.get(name)):
                # Where the paper leaves a setting open, the nearest of the study's cells counts.
                row = min(rows, key=lambda each: gap(cell[measure], each, measure))
                distance = gap(cell[measure], row, measure)
                total[measure] += 1
                reproduced[measure] += distance <= LIMIT
                print("same" if distance <= LIMIT else "DIFFERS", *(cell[key] for key in keys), measure, cell[measure],
                      f"{float(row[measure] or 'nan'):.5g}", f"{distance:.1f}", sep="\t")
    for measure, count in total.items():
        print(f"{measure}: {reproduced[measure]} of {count} reproduce")


if __name__ == "__main__":
    main(sys.argv[1])
