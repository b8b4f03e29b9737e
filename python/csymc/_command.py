"""The `csymc` command that pip installs."""

import signal
import sys

from . import _native


def main() -> int:
    # Python's handler would wait for the command to return. The solver installs its own.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.command_line(["csymc", *sys.argv[1:]])
