"""Run every benchmark, or those named: python -m tests.benchmarks [assess]"""

import sys
from importlib import import_module
from pathlib import Path

names = sys.argv[1:] or sorted(
    path.stem.removeprefix("bench_") for path in Path(__file__).parent.glob("bench_*.py")
)
print("| Measure | Result | Goal | Detail |\n|---|---|---|---|")
for name in names:
    for figure in import_module(f"tests.benchmarks.bench_{name}").figures():
        print(f"| {figure.what} | {figure.value:.3g} | {figure.goal} | {figure.detail} |", flush=True)
