"""`python -m csymc`, for when pip's scripts are not on the PATH."""

import sys

from ._command import main

sys.exit(main())
