# shellcheck shell=sh disable=SC2154 # bin/interlace reads this file, and has set root and java.
# Builds a checkout if its jars are missing or older than the sources, and sets classpath and classes.
target=$root/cli/target
stamp=$target/launcher.stamp
lock=$root/target/launcher.lock
classes=$target/launcher.jsa
classpath="$target/*:$target/lib/*"

# Directories are compared too, as deleting a source changes nothing else.
is_stale() {
    set -- "$target"/*.jar
    [ -f "$1" ] && [ -f "$stamp" ] && [ -d "$target/lib" ] || return 0
    [ -n "$(find "$root/pom.xml" "$root"/*/pom.xml "$root"/*/src/main -newer "$stamp" | head -n 1)" ]
}

# The lock is a link to its owner's process id: making one is atomic everywhere, and a dead owner can be told.
take_lock() {
    { mkdir -p "$root/target" "$target" && [ -w "$root/target" ]; } || fail "cannot build, as $root is not writable"
    until ln -s "$$" "$lock" 2>/dev/null; do
        owner=$(readlink "$lock") || owner=
        if [ -n "$owner" ] && ! kill -0 "$owner" 2>/dev/null && [ "$(readlink "$lock")" = "$owner" ]; then
            rm -f "$lock"
        else
            sleep 1
        fi
    done
}

build() {
    command -v mvn >/dev/null || fail "cannot find mvn; install Maven to build Interlace"
    echo "interlace: building" >&2
    # The stamp has the time at which the build began, so that an edit made during it is not missed.
    rm -rf "$stamp" "$classes" "${target:?}/lib" "$target"/*.jar
    touch "$stamp.new"
    # Without noreset, some builds of Maven print colour codes even in batch mode.
    (cd "$root" && MAVEN_OPTS="-Djansi.noreset=true ${MAVEN_OPTS:-}" mvn -B -q -Dquick -DskipTests package) \
        </dev/null >&2 || fail "the build failed"
    # An archive of the loaded classes saves half a second at each start. Without it everything still works.
    "$java" -XX:ArchiveClassesAtExit="$classes" -cp "$classpath" "@$root/bin/java.args" simulate --random-trips 20 \
        >/dev/null 2>&1 || :
    mv "$stamp.new" "$stamp"
}

if is_stale; then
    take_lock
    trap 'rm -f "$lock"' EXIT
    trap 'exit 1' HUP INT TERM
    if is_stale; then
        build
    fi
    rm -f "$lock"
    trap - EXIT HUP INT TERM
fi
