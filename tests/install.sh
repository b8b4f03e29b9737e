#!/usr/bin/env bash
# Installs csymc in each of the three ways, deletes the checkout, and uses what was installed:
# as a command, as a generated library, and from a build script. Then it does the same for the
# Python package. It tries the last commit.
set -euo pipefail

repository=$(git -C "$(dirname "$0")" rev-parse --show-toplevel)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset RUSTFLAGS
# Shared, so that the dependencies are built once for each set of flags.
export CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$scratch/target}"

# Runs a command, whose output must hold the first argument.
expect() {
    local output
    output=$("${@:2}")
    grep -qF -- "$1" <<<"$output" || { echo "expected '$1' from: ${*:2}"$'\n'"$output" >&2; exit 1; }
    echo "ok: ${*:2}"
}

# Prints the name and version of each crate from a registry in a lock file.
versions() {
    awk '$1 == "name" { name = $3 } $1 == "version" { version = $3 } $1 == "source" { print name, version }' "$1"
}

# The crates in a lock file whose names match a pattern must be there, in the tested versions.
expect_tested() {
    local used untested
    used=$(versions "$1" | grep -E "^\"($2)\" ")
    untested=$(grep -vxFf <(versions tested.lock) <<<"$used") || true
    [[ -z $untested ]] || { echo "$1 has versions that were not tested:"$'\n'"$untested" >&2; exit 1; }
    echo "ok: tested versions in $1"
}

git clone -q "$repository" checkout
cp checkout/examples/{cyclic,mechanism}.csp .
cp checkout/Cargo.lock tested.lock
cargo install -q --locked --path checkout/compiler --root by-path
cargo install -q --git "file://$scratch/checkout" csymc --root by-git

cargo package -q --manifest-path checkout/Cargo.toml --workspace --exclude csymc-tests --exclude csymc-python --no-verify
mkdir crates
for name in csymc csymc-dsl csymc-runtime; do
    mkdir "crates/$name"
    tar -xzf "$CARGO_TARGET_DIR/package/$name"-[0-9]*.crate -C "crates/$name" --strip-components 1
done
rm -rf checkout
# The unpacked crates stand in for a registry that has them.
registry=(
    --config "patch.crates-io.csymc-dsl.path='$scratch/crates/csymc-dsl'"
    --config "patch.crates-io.csymc-runtime.path='$scratch/crates/csymc-runtime'"
)
cargo install -q --path crates/csymc --root by-package "${registry[@]}"

for way in by-path by-git by-package; do
    expect "10 solutions" "$way/bin/csymc" solve cyclic.csp --verify
    "$way/bin/csymc" cyclic.csp -o "$way/solver" >/dev/null
    expect "10 solutions" cargo run -q --locked --release --manifest-path "$way/solver/Cargo.toml" -- --verify
    expect_tested "$way/solver/Cargo.lock" '.*'
    rm -r "$way/solver/.cargo"
    for n in 4 5; do
        "$way/bin/csymc" cyclic.csp -D "n=$n" -o "$way/solver" >/dev/null
        [[ ! -e $way/solver/.cargo ]] || { echo "$way/solver/.cargo came back" >&2; exit 1; }
    done
done

# Writes a program that sweeps an input, given its folder, its dependencies and its first line.
write_program() {
    mkdir -p "$1/src"
    printf '[package]\nname = "%s"\nedition = "2024"\n%s\n' "$1" "$2" >"$1/Cargo.toml"
    cat >"$1/src/main.rs" <<RUST
$3

fn main() -> Result<(), runtime::Error> {
    let solver = solver();
    let mut most = 0;
    for step in 0..1000 {
        let options = runtime::Options::new().input("leg3", 10.0 + f64::from(step) / 200.0);
        most = most.max(solver.solve(&options)?.count(runtime::Kind::Unique));
    }
    println!("at most {most} assemblies");
    Ok(())
}
RUST
}

write_program embedding $'[dependencies]\nmechanism-solver = { path = "solver" }' \
    'use mechanism_solver::{self as runtime, solver};'
by-package/bin/csymc mechanism.csp -o embedding/solver >/dev/null
expect "at most 6 assemblies" cargo run -q --release --manifest-path embedding/Cargo.toml
# No lock file but the program's own is read here, so only the runtime's manifest holds these.
pinned=$(sed -n 's/^\([a-z0-9_-]*\) = .*"=[0-9].*/\1/p' embedding/solver/runtime/Cargo.toml | paste -sd '|')
expect "pxfm" echo "$pinned"
expect_tested embedding/Cargo.lock "$pinned"

write_program building $'[dependencies]\ncsymc-runtime = "0.1"\n[build-dependencies]\ncsymc = { path = "../crates/csymc" }' \
    'use csymc_runtime as runtime; include!(concat!(env!("OUT_DIR"), "/model.rs"));'
cp mechanism.csp building/
cat >building/build.rs <<'RUST'
fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=mechanism.csp");
    let model = csymc::Model::from_file("mechanism.csp", &[])?;
    let path = std::path::Path::new(&std::env::var("OUT_DIR")?).join("model.rs");
    Ok(std::fs::write(path, model.to_rust())?)
}
RUST
expect "at most 6 assemblies" cargo run -q --release --manifest-path building/Cargo.toml "${registry[@]}"
expect_tested building/Cargo.lock "$pinned"

"$repository/python/tests/install.sh"
