"""The order of a permutation group by SymPy. The input is its generators, as cycles."""

import re
import sys
import time

from sympy.combinatorics import Permutation, PermutationGroup


def read(text: str) -> Permutation:
    cycles: list[str] = re.findall(r"\((.*?)\)", text)
    return Permutation([[int(point) - 1 for point in cycle.split(",")] for cycle in cycles])


def main() -> None:
    generators: list[Permutation] = [read(text) for text in sys.stdin.readline().split()]
    print(PermutationGroup(generators).order(), flush=True)
    for count in sys.stdin:
        start: int = time.perf_counter_ns()
        for _ in range(int(count)):
            # A group keeps its order, so each run needs a new one.
            PermutationGroup(generators).order()
        print(time.perf_counter_ns() - start, flush=True)


main()
