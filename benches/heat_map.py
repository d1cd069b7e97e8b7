"""Draws the grid of fields and jobs."""

from __future__ import annotations

import math
import statistics
from html import escape

LEFT: int = 215
TOP: int = 70
CELL_WIDTH: int = 80
CELL_HEIGHT: int = 24


def colour(ratio: float) -> str:
    """Blue for a win and red for a loss, deeper with the logarithm."""
    depth: float = min(abs(math.log2(ratio)) / 5, 1)
    return f"hsl({210 if ratio >= 1 else 0},70%,{round((96 if ratio >= 1 else 84) - 36 * depth)}%)"


def heat_map(title: str, ratios: dict[tuple[str, str], float]) -> str:
    """`ratios` has one for each field and job. A job is its name, a comma and its size."""
    fields: list[str] = list(dict.fromkeys(field for field, _ in ratios))
    jobs: list[str] = list(dict.fromkeys(job for _, job in ratios))
    width, height = LEFT + CELL_WIDTH * len(jobs) + 5, TOP + CELL_HEIGHT * len(fields) + 8
    heading: str = f"{title}: the median is {statistics.median(ratios.values()):.1f}"
    parts: list[str] = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12">',
        f'<rect width="{width}" height="{height}" fill="white"/>',
        f'<text x="12" y="22" font-size="13" font-weight="bold">{escape(heading)}</text>',
    ]
    for j, job in enumerate(jobs):
        for line, words in enumerate(job.split(", ")):
            middle: int = LEFT + CELL_WIDTH * j + CELL_WIDTH // 2
            parts.append(f'<text x="{middle}" y="{TOP - 22 + 14 * line}" text-anchor="middle" font-size="11">{words}</text>')
    for i, field in enumerate(fields):
        y: int = TOP + CELL_HEIGHT * i
        parts.append(f'<text x="12" y="{y + 16}">{escape(field)}</text>')
        for j, job in enumerate(jobs):
            x, ratio = LEFT + CELL_WIDTH * j, ratios[field, job]
            figure: str = f"{ratio:.{2 if ratio < 2 else 1 if ratio < 10 else 0}f}"
            parts.append(f'<rect x="{x}" y="{y}" width="{CELL_WIDTH - 2}" height="{CELL_HEIGHT - 2}" fill="{colour(ratio)}"/>')
            parts.append(f'<text x="{x + CELL_WIDTH // 2}" y="{y + 16}" text-anchor="middle">{figure}</text>')
    return "\n".join([*parts, "</svg>\n"])
