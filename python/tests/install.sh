#!/usr/bin/env bash
# Installs the Python package from a checkout, a git URL, an sdist and a wheel, each in a new
# virtual environment, deletes the checkout, and uses what was installed. It tries the last commit.
# MATURIN_PEP517_ARGS='--profile dev' makes the builds quicker.
set -euo pipefail

repository=$(git -C "$(dirname "$0")" rev-parse --show-toplevel)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset RUSTFLAGS PYTHONPATH
export CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$scratch/target}"

git clone -q "$repository" checkout
cp checkout/python/tests/installed.py .
for way in by-path by-git by-sdist by-wheel; do
    python3 -m venv "$way"
done
by-path/bin/pip install -q ./checkout
by-path/bin/pip wheel -q --no-deps --wheel-dir wheels ./checkout
by-git/bin/pip install -q "git+file://$scratch/checkout"
by-path/bin/pip install -q build
by-path/bin/python -m build --sdist --outdir sdists checkout >/dev/null
rm -rf checkout
by-sdist/bin/pip install -q sdists/csymc-*.tar.gz
# Neither Rust nor a C compiler is on this PATH.
PATH=$scratch/by-wheel/bin pip install -q wheels/csymc-*-abi3-*.whl

for way in by-path by-git by-sdist by-wheel; do
    "$way/bin/pip" install -q --no-compile sympy pyomo
    PATH=$scratch/$way/bin python installed.py
    echo "ok: Python $way"
done
