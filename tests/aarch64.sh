#!/usr/bin/env bash
# Cross-builds csymc for aarch64, and runs the arithmetic and pitfall tests under qemu.
#
#     sudo tests/aarch64.sh
#
# It needs root on x86-64 Debian 12, and installs qemu and the cross linker. Debian's rustc, which
# has a standard library for aarch64, is only unpacked into target/aarch64: to install it would
# remove a packaged rustup, or hide another.
set -euo pipefail
cd "$(dirname "$0")/.."

target=aarch64-unknown-linux-gnu
work=$PWD/target/aarch64
toolchain=$work/toolchain

fail() {
    echo "FAILED: $1" >&2
    exit 1
}

# With package lists of our own, the machine need not take on a second architecture.
apt_options=(
    -qq -o APT::Architectures::=amd64 -o APT::Architectures::=arm64 -o APT::Sandbox::User=root
    -o "Dir::State::Lists=$work/lists" -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache=
)

install_tools() {
    local packages=$work/packages library package
    ((EUID == 0)) || fail "run this as root"
    rm -rf "$packages" "$toolchain"
    mkdir -p "$packages" "$work/lists/partial"
    apt-get "${apt_options[@]}" update
    (cd "$packages" && apt-get "${apt_options[@]}" download rustc-web libstd-rust-web-dev:{amd64,arm64})
    # The compiler's shared library is in a package that is named after its version.
    library=$(dpkg-deb --field "$packages"/libstd-rust-web-dev_*_amd64.deb Depends)
    library=${library%% *}
    (cd "$packages" && apt-get "${apt_options[@]}" download "$library")
    DEBIAN_FRONTEND=noninteractive apt-get "${apt_options[@]}" satisfy --yes --no-remove \
        --no-install-recommends "gcc-aarch64-linux-gnu, libc6-dev-arm64-cross, qemu-user" \
        "$(dpkg-deb --field "$packages/$library"_*.deb Depends)" >/dev/null
    for package in "$packages"/*.deb; do
        dpkg-deb --extract "$package" "$toolchain"
    done
    rm -r "$packages" "$work/lists"
    cat >"$toolchain/rustc" <<'END'
#!/bin/sh
usr=$(dirname "$0")/usr
LD_LIBRARY_PATH=$usr/lib:$usr/lib/x86_64-linux-gnu exec "$usr/bin/rustc" --sysroot "$usr" "$@"
END
    chmod +x "$toolchain/rustc"
}

# A filter that matches no test would pass, so at least one must have run.
run_tests() {
    cargo test --locked --target "$target" "$@" | tee "$work/tests.log"
    grep -q '^test result: ok\. [1-9]' "$work/tests.log" || fail "no test matches: $*"
}

type qemu-aarch64 aarch64-linux-gnu-gcc "$toolchain/rustc" &>/dev/null || install_tools

unset RUSTFLAGS
export RUSTC=$toolchain/rustc CARGO_TARGET_DIR=$work
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=qemu-aarch64 QEMU_LD_PREFIX=/usr/aarch64-linux-gnu

cargo build --locked --target "$target" --bin csymc
solved=$(qemu-aarch64 "$work/$target/debug/csymc" solve examples/cyclic.csp --verify)
[[ $solved == *"10 solutions"* ]] || fail "csymc did not find the 10 roots of cyclic-5"$'\n'"$solved"
run_tests -p csymc-runtime --features sources --lib arithmetic::
run_tests -p csymc-tests --test known_answers on_every_back_end
echo "ok: csymc, its arithmetic and the pitfalls on $target, with $("$RUSTC" --version)"
