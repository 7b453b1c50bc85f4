# Set-up shared by ./run and ./check, which source this file after setting ROOT.
# Each step does nothing once done, and writes only to standard error, so that `./run ... --json` stays clean.

VENV="$ROOT/.venv"

WINDOW_PACKAGES=(
    libgl1 libegl1 libgl1-mesa-dri libglx-mesa0 libglib2.0-0 libdbus-1-3 libfontconfig1 fonts-dejavu-core
    libx11-xcb1 libxkbcommon-x11-0 libxcb-cursor0 libxcb-icccm4 libxcb-keysyms1 libxcb-image0 libxcb-randr0
    libxcb-render-util0 libxcb-shape0 libxcb-shm0 libxcb-sync1 libxcb-util1 libxcb-xfixes0 libxcb-xkb1 libxcb-glx0
)

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

on_debian() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

ensure_system_packages() {
    on_debian || return 0
    local installed package missing=()
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n')
    for package in "$@"; do
        # Later Debian releases add "t64" to some library names.
        grep -qxF -e "installed $package" -e "installed ${package}t64" <<<"$installed" || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    echo "Installing system packages: ${missing[*]}"
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
} >&2 </dev/null

ensure_python() {
    [ -x "$VENV/bin/pip" ] && return 0
    python3 -c 'import ensurepip' 2>/dev/null || ensure_system_packages python3 python3-venv
    python3 -c 'import sys; sys.exit(sys.version_info < (3, 11) and "hullcad needs Python 3.11 or later.")'
} >&2 </dev/null

ensure_python_packages() {
    local stamp="$VENV/installed-${1##*/}"
    cmp -s "$ROOT/$1" "$stamp" && return 0
    ensure_python
    [ -x "$VENV/bin/pip" ] || python3 -m venv "$VENV"
    echo "Installing Python packages into $VENV (about 1 GB the first time)"
    "$VENV/bin/python" -m pip install --quiet --no-compile --require-hashes -r "$ROOT/$1"
    # pip would compile on one core, and the libraries' own tests too. Like pip, pass over files that are only templates.
    "$VENV/bin/python" -W ignore -m compileall -qq -j 0 -x 'site-packages/.*/tests/' "$VENV/lib" || true
    cp "$ROOT/$1" "$stamp"
} >&2 </dev/null

# LinuxCNC's interpreter checks the G-code in tests. Installing its package would bring a hundred others, so it is
# only unpacked.
ensure_rs274() {
    local home="$ROOT/.tools/linuxcnc" download libraries
    if command -v rs274 >/dev/null || [ -x "$home/usr/bin/rs274" ] || ! on_debian; then return 0; fi
    as_root apt-get update -qq
    if ! apt-cache show linuxcnc-uspace >/dev/null 2>&1; then
        echo "This system does not offer linuxcnc-uspace; the tests that need rs274 will be skipped."
        return 0
    fi
    mapfile -t libraries < <(apt-cache depends linuxcnc-uspace |
        sed -nE 's/^ *Depends: (libboost-python|libpython3|libedit|libtirpc)(.*)/\1\2/p')
    ensure_system_packages "${libraries[@]}"
    download=$(mktemp -d)
    (cd "$download" && apt-get -qq -o APT::Sandbox::User="$(id -un)" download linuxcnc-uspace)
    mkdir -p "$home"
    dpkg -x "$download"/linuxcnc-uspace_*.deb "$home"
    rm -r "$download"
} >&2 </dev/null
