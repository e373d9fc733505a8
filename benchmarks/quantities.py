"""Time the reading and comparing of quantities, beside stock pint. Figures are CPU time."""

import time
from collections.abc import Callable, Sequence
from typing import Any

import pint

from pipeflow_nb.check.quantity import same_quantity
from pipeflow_nb.units import Q_

UNITS = ("m/s", "N*s/m**2", "kPa", "L/min", "kg/m**3")
AWKWARD = (
    "9**9**9**9 m",
    "1" * 10**7,
    "(" * 299,
    "1" + " 111" * 74,
    "1" + "-" * 298,
    "1 " + "q" * 298,
)


def each(call: Callable[[Any], object], inputs: Sequence[Any]) -> float:
    """Microseconds for one call."""
    start = time.process_time()
    for value in inputs:
        call(value)
    return (time.process_time() - start) / len(inputs) * 1e6


def main() -> None:
    texts = [f"{1 + n / 7:.4f} {UNITS[n % len(UNITS)]}" for n in range(2000)]
    stock: Any = pint.UnitRegistry()
    print(f"stock pint, new text      {each(stock.Quantity, texts):8.0f} us")
    print(f"Q_, new text              {each(Q_, texts):8.0f} us")
    print(f"Q_, text seen before      {each(Q_, texts):8.0f} us")
    print(f"same_quantity             {each(lambda t: same_quantity(t, '2 ft/s'), texts):8.0f} us")
    slowest = max(each(lambda t: same_quantity(t, "1 m"), [text]) for text in AWKWARD)
    print(f"slowest awkward answer    {slowest:8.0f} us")


if __name__ == "__main__":
    main()
