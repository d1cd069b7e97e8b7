"""msolve and Singular as peers: `groebner.py CHARACTERISTIC VARIABLES`, with commas between those.

It reads a line of polynomials and answers with their grevlex basis. Then it answers a count with the
nanoseconds of so many runs, and `memory` with the most KiB that a run has held.
"""

import re
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

PEERS: Path = Path.home() / ".cache/frobenius-peers"


class Msolve:
    """Exact linear algebra, on one thread."""

    def __init__(self, characteristic: str, variables: str, system: str) -> None:
        self.header: str = f"{variables}\n{characteristic}\n"
        self.system: str = system
        self.trivial: str = variables

    def run(self, system: str, detail: int) -> tuple[str, int]:
        with tempfile.NamedTemporaryFile("w", suffix=".ms") as file:
            file.write(self.header + system.replace(",", ",\n") + "\n")
            file.flush()
            program: Path = PEERS / "python/sage_wheels/bin/msolve"
            flags: list[str] = f"-g {detail} -t 1 -l 2 -f".split()
            start: int = time.perf_counter_ns()
            output: str = subprocess.check_output([program, *flags, file.name], text=True)
            return output, time.perf_counter_ns() - start

    def basis(self) -> str:
        return re.split(r"[][]", self.run(self.system, 2)[0])[1]

    def nanoseconds(self, runs: int) -> int:
        """Leaves out its start, and the printing of all but the leading monomials."""
        return sum(self.run(self.system, 1)[1] - self.run(self.trivial, 1)[1] for _ in range(runs))


class Singular:
    """The faster of `std` and `modStd`, on one core."""

    def __init__(self, variables: str, system: str) -> None:
        self.setup: str = (
            'LIB "modstd.lib"; int cores = setcores(1); system("--ticks-per-sec", 1000000);'
            f"ring r = 0, ({variables}), dp; option(redSB); short = 0; ideal i = {system}; ideal g;"
        )
        self.method: str = min(["std", "modStd"], key=lambda method: self.time(method, 1))

    def run(self, script: str) -> str:
        command: list[str | Path] = [PEERS / "conda/bin/Singular", "-q", "--cpus=1"]
        return subprocess.check_output(command, input=f"{self.setup}{script} quit;", text=True)

    def time(self, method: str, runs: int) -> int:
        script: str = f"int start = rtimer; {f'g = {method}(i);' * runs} rtimer - start;"
        return 1000 * int(self.run(script).split()[-1])

    def basis(self) -> str:
        return self.run(f"string({self.method}(i));")

    def nanoseconds(self, runs: int) -> int:
        return self.time(self.method, runs)


def main() -> None:
    characteristic, variables = sys.argv[1:]
    system: str = input()
    peer: Msolve | Singular = (
        Singular(variables, system)
        if characteristic == "0"
        else Msolve(characteristic, variables, system)
    )
    print("".join(peer.basis().split()), flush=True)
    for line in sys.stdin:
        if line.strip() == "memory":
            print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, flush=True)
        else:
            print(peer.nanoseconds(int(line)), flush=True)


if __name__ == "__main__":
    main()
