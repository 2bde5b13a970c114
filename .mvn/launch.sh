# Shared by examples/run and benchmarks/run, which set $root to the checkout and then source this file.
#
# A build is a folder of jars named by a checksum of its sources. It is made aside, moved into place whole and never
# changed, so no program sees half a build, a deleted source leaves no class behind, and caches kept inside it cannot
# outlive the library they were made with.

fail() {
    echo "run: $1" >&2
    exit "${2:-1}"
}

# Sets $java, and $quiet to the options that stop newer JDKs complaining about the Kotlin compiler and JMH.
find_java() {
    java=${JAVA_HOME:+$JAVA_HOME/bin/}java
    command -v "$java" >/dev/null || fail "cannot find $java: install JDK 17 or later, or point JAVA_HOME at one"
    java_version=$("$java" -fullversion 2>&1 | sed -n 's/.*version "\(.*\)".*/\1/p')
    local feature=${java_version%%[!0-9]*}
    ((${feature:-0} >= 17)) || fail "Croupier needs JDK 17 or later, but $java is version $java_version"
    quiet=(--enable-native-access=ALL-UNNAMED)
    ((feature < 23)) || quiet+=(--sun-misc-unsafe-memory-access=allow)
}

# checksum MODULE: changes whenever anything that goes into MODULE's jars does.
checksum() (
    cd "$root" || exit
    inputs=(pom.xml .mvn/launch.sh)
    for module in core dsl "$1"; do
        inputs+=("$module/pom.xml")
        [[ ! -d $module/src/main ]] || inputs+=("$module/src/main")
        [[ $1 != core ]] || break
    done
    { echo "$java_version" && find -L "${inputs[@]}" -type f -exec cksum {} +; } | LC_ALL=C sort | cksum | tr ' ' -
)

# assemble MODULE FOLDER SUM: builds MODULE into FOLDER/SUM, unless its sources change meanwhile.
assemble() (
    # The lock only saves work: without it, two launchers would each make the same build.
    if command -v flock >/dev/null; then
        exec 9>"$2/.lock"
        flock 9
    fi
    [[ ! -d $2/$3 ]] || exit 0
    command -v mvn >/dev/null || fail "cannot find mvn: install Maven 3.8 or later"
    work=$(mktemp -d "$2/.work.XXXXXX") || exit
    trap 'rm -rf "$work"' EXIT
    echo "Building Croupier; this happens only when its sources have changed..." >&2
    cd "$root" || exit
    if ! mvn -B -q -Dstyle.color=never -Plauncher "-Dlauncher.directory=$work" -pl "$1" -am package </dev/null >"$work/log" 2>&1; then
        cat "$work/log" >&2
        fail "the build failed"
    fi
    [[ $(checksum "$1") == "$3" && ! -d $2/$3 ]] || exit 0
    mv "$work/croupier-$1"/*.jar "$work/croupier-$1/dependency/" || exit
    mv "$work/croupier-$1/dependency" "$2/$3" || exit
    touch "$2/$3"
    # The last few builds stay, since programs may still be running from them.
    cd "$2" && ls -t | tail -n +5 | while read -r old; do rm -rf "./$old"; done
)

# build MODULE: sets $build to an up-to-date build of MODULE, and $classpath to its jars.
build() {
    local folder=$root/$1/target/launcher sum jar last=
    while sum=$(checksum "$1") || exit; [[ ! -d $folder/$sum ]]; do
        mkdir -p "$folder" && assemble "$1" "$folder" "$sum" || exit
    done
    build=$folder/$sum
    touch "$build" 2>/dev/null || true
    classpath=
    for jar in "$build"/*.jar; do
        # This jar holds cut-down copies of other jars' classes, which must not hide the whole ones.
        if [[ ${jar##*/} == kotlin-main-kts-* ]]; then last=:$jar; else classpath+=:$jar; fi
    done
    classpath=${classpath#:}$last
}

vector=--add-modules=jdk.incubator.vector
find_java
