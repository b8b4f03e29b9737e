import numpy as np
import scipy.special

import csymc


def test_numbers_get_the_real_principal_value():
    x = np.array([-0.36787944, -0.3678, -0.3, -0.25, -1e-300, 0, 1, 10, 1e308, np.inf])
    assert np.allclose(csymc.lambertw(x), scipy.special.lambertw(x).real, rtol=1e-11, atol=0)
    assert np.isnan(csymc.lambertw(-0.4))


def test_symbols_get_proved_roots():
    found = csymc.roots(lambda x: csymc.lambertw(x) - [1, -0.5], [(-9, 9), (-9, 9)])
    assert found.proved and np.allclose(found.points, [[np.e, -0.5 * np.exp(-0.5)]])
