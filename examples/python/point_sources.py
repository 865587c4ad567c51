"""Three made-up measurements of TT, which include the shot noise of point sources."""

from typing import Any

import numpy as np

L = np.array([1000, 1500, 2000])
MEASURED_DL = np.array([1080, 720, 275])
ERROR_DL = 10


def logp(A_ps: float, _self: Any) -> float:
    model = _self.provider.get_Cl(ell_factor=True)["tt"][L] + A_ps * (L / 2000) ** 2
    return -0.5 * np.sum(((MEASURED_DL - model) / ERROR_DL) ** 2)
