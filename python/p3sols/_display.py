"""A solution in a notebook."""

import base64

# A larger picture has more pixels than a notebook should hold.
LARGEST_DRAWN = 1400


def latex(equations: list[str]) -> str:
    return r"\begin{aligned} " + r" \\ ".join(f"& {line}" for line in equations) + r" \end{aligned}"


def markdown(heading: str, equations: list[str], png: bytes | None) -> str:
    """A notebook shows only one form of an object, and this one holds formulas and picture."""
    parts = [f"`{heading}`"]
    if equations:
        parts.append(f"$${latex(equations)}$$")
    if png is not None:
        data = base64.b64encode(png).decode()
        parts.append(f"![The tables of σ and τ](data:image/png;base64,{data})")
    return "\n\n".join(parts)
