# Sourced by every script here. It leaves the shell at the root of the checkout.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
root=$PWD

REBAR_DIR=$(realpath -m "${REBAR_DIR:-../shared/data/rebar}")
REGEX_TESTDATA=$(realpath -m "${REGEX_TESTDATA:-../shared/data/regex-testdata}")
RULES_DIR=$(realpath -m "${RULES_DIR:-../shared/data/rules}")
export REBAR_DIR REGEX_TESTDATA RULES_DIR

# Neither is of use to a clean build that nobody debugs, and both take time.
export CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0

fail() {
    echo "error: $*" >&2
    exit 1
}

# Jobs run side by side, and apt would fail where it should wait.
with_apt() {
    flock "$root/.ci/common.sh" "$@"
}

# Installs those of the given Debian packages that are missing.
need() {
    local package missing=()
    for package; do
        [[ $(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    with_apt apt-get update -qq >&2
    DEBIAN_FRONTEND=noninteractive with_apt apt-get install -qq -o Dpkg::Use-Pty=0 \
        --no-install-recommends "${missing[@]}" >&2
}

# Enters a new folder outside the checkout, which is removed when the script ends.
enter_scratch_folder() {
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    cd "$scratch"
}
