"""The performance profile of Dolan and Moré (2002), as SVG."""
import math

LEFT, TOP, WIDTH, HEIGHT = 50, 15, 480, 260
DOUBLINGS = 6
COLOURS = ["#d55e00", "#0072b2", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"]


def x_of(ratio: float) -> float:
    return LEFT + WIDTH * math.log2(ratio) / DOUBLINGS


def y_of(fraction: float) -> float:
    return TOP + HEIGHT * (1 - fraction)


def label(x: float, y: float, text: str, anchor: str = "middle", colour: str = "black") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">{text}</text>'


def axes() -> list[str]:
    parts = [label(LEFT + WIDTH / 2, y_of(0) + 38,
                   "share of the models solved within this factor of the fastest solver")]
    for ratio in (2**k for k in range(DOUBLINGS + 1)):
        parts += [f'<path d="M{x_of(ratio):.0f} {TOP}v{HEIGHT}" stroke="#ddd"/>',
                  label(x_of(ratio), y_of(0) + 18, str(ratio))]
    for fraction in (0, 0.25, 0.5, 0.75, 1):
        parts += [f'<path d="M{LEFT} {y_of(fraction):.0f}h{WIDTH}" stroke="#ddd"/>',
                  label(LEFT - 6, y_of(fraction) + 4, f"{fraction:.0%}", "end")]
    return parts


def staircase(ratios: list[float], models: int, colour: str) -> str:
    steps = "".join(f"H{x_of(ratio):.1f}V{y_of((k + 1) / models):.1f}"
                    for k, ratio in enumerate(sorted(ratios)) if ratio <= 2**DOUBLINGS)
    return (f'<path d="M{LEFT} {y_of(0)}{steps}H{LEFT + WIDTH}" fill="none" stroke="{colour}" '
            'stroke-width="2"/>')


def profile_svg(names: list[str], times: list[list[float]]) -> str:
    """`times` has a row for each model and a column for each name; a failure takes forever."""
    parts = axes()
    for k, name in enumerate(names):
        colour = COLOURS[k % len(COLOURS)]
        ratios = [row[k] / min(row) for row in times if math.isfinite(row[k])]
        parts += [staircase(ratios, len(times), colour),
                  label(LEFT + WIDTH + 10, TOP + 12 + 18 * k, name, "start", colour)]
    return ('<svg xmlns="http://www.w3.org/2000/svg" width="630" height="325" font-size="13" '
            'font-family="sans-serif">\n<rect width="630" height="325" fill="white"/>\n' +
            "\n".join(parts) + "\n</svg>\n")
