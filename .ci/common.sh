# Sourced by each step: strict mode, the checkout as $root and working directory, and a $scratch folder outside it.
set -euo pipefail

root=$(CDPATH= cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cd "$root"
shared=${CROUPIER_SHARED:-$root/../shared}
bin=${JAVA_HOME:+$JAVA_HOME/bin/}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
    echo "FAILED: $1" >&2
    exit 1
}

# skip WHAT: says that a check did not run. .ci/run repeats the list at its end.
skip() {
    echo "SKIPPED: $1" | tee -a "${CROUPIER_SKIPPED:-/dev/null}"
}

# with_shared WHAT: whether the folder of outside data and programs is there. If it is not, WHAT is skipped.
with_shared() {
    [[ ! -d $shared ]] || return 0
    [[ -z ${CROUPIER_SHARED-} ]] || fail "CROUPIER_SHARED must name a folder, but is $CROUPIER_SHARED"
    skip "$1 (there is no ../shared, and CROUPIER_SHARED names no other folder)"
    return 1
}

maven() {
    mvn -B -ntp "$@"
}

# jdk VERSION: prints the home of such a JDK, or nothing.
jdk() {
    local home
    for home in "${JAVA_HOME-}" /usr/lib/jvm/*; do
        if [[ -x $home/bin/javac ]] && grep -qs "^JAVA_VERSION=\"$1[.\"]" "$home/release"; then
            echo "$home"
            return
        fi
    done
}

# copy_checkout FOLDER: the sources as they stand, without anything built.
copy_checkout() {
    mkdir -p "$1"
    tar -C "$root" --exclude=.git --exclude=target -cf - . | tar -C "$1" -xf -
}
