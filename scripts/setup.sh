#!/usr/bin/env bash
# Installs whatever is missing of the npm dependencies and the outside tools. Does nothing when all is there.
#   setup.sh        what cstep needs to run
#   setup.sh flows  also what `cstep implement` needs
#   setup.sh test   also what its tests need
set -euo pipefail
cd "$(dirname "$0")/.."

# To add a tool, name its command here and its packages in debian_packages.
RUN_TOOLS=(ghdl)
FLOW_TOOLS=(yosys sta osu018 nextpnr-ice40 icepack)
TEST_TOOLS=(gcc make iverilog vvp chromium initdb postgres)

TOOLS="$(pwd -P)/.tools"
UNPACKED="$TOOLS/root"
PATH="$PATH:$TOOLS/bin"
NO_CLUSTER=/etc/postgresql-common/createcluster.d/cstep.conf

debian_packages() {
  case "$1" in
    ghdl) echo ghdl-common "ghdl-$(ghdl_backend)" ;;
    gcc) echo gcc libc6-dev ;;
    vvp) echo iverilog ;;
    sta) echo opensta ;;
    osu018) echo qflow-tech-osu018 ;;
    icepack) echo fpga-icestorm ;;
    initdb | postgres) echo postgresql ;;
    *) echo "$1" ;;
  esac
}

# The mcode back end needs no linker, but exists only for x86.
ghdl_backend() {
  if [[ $(uname -m) == x86_64 ]]; then echo mcode; else echo llvm; fi
}

# The command line that runs an unpacked tool, for a wrapper in which $root is the unpacked tree.
# shellcheck disable=SC2016
unpacked_command() {
  case "$1" in
    ghdl) echo 'env GHDL_PREFIX="$root/usr/lib/ghdl/'"$(ghdl_backend)"'" "$root/usr/bin/ghdl"' ;;
    gcc) echo '"$root/usr/bin/gcc" -B"$root/usr/lib/$arch" -idirafter "$root/usr/include/$arch"' \
      '-idirafter "$root/usr/include"' ;;
    iverilog) echo '"$root/usr/bin/iverilog" -B"$root/usr/lib/$arch/ivl"' ;;
    chromium) echo '"$root/usr/lib/chromium/chromium"' ;;
    initdb | postgres) echo '"$root"/usr/lib/postgresql/*/bin/'"$1" ;;
    vvp) echo '"$root/usr/bin/vvp" -M"$root/usr/lib/$arch/ivl"' ;;
    *) echo '"$root/usr/bin/'"$1"'"' ;;
  esac
}

say() { echo "setup: $*" >&2; }

# osu018 is a Liberty file, not a command. Debian keeps the PostgreSQL server off the PATH.
have() {
  if [[ $1 == initdb || $1 == postgres ]] && compgen -G "/usr/lib/postgresql/*/bin/$1" >/dev/null; then return; fi
  if [[ $1 == chromium ]]; then command -v chromium chromium-browser google-chrome >/dev/null; return; fi
  [[ $1 == osu018 ]] || { command -v "$1" >/dev/null; return; }
  local folder folders
  IFS=: read -ra folders <<<"${CSTEP_LIBERTY_PATH:-}"
  for folder in ${folders[@]+"${folders[@]}"} {/usr,/usr/local,/opt/homebrew,"$UNPACKED/usr"}/share/qflow/tech/osu018; do
    [[ ! -f $folder/osu018_stdcells.lib ]] || return 0
  done
  return 1
}

install_dependencies() {
  # Scripts are off so that `prepare` does not build: the caller builds what it needs.
  local flags=(--include=dev --ignore-scripts --no-audit --no-fund)
  if [[ ! -f node_modules/.package-lock.json ]]; then
    npm ci "${flags[@]}"
  elif [[ package-lock.json -nt node_modules/.package-lock.json ]]; then
    npm install --no-save "${flags[@]}"
    touch node_modules/.package-lock.json
  fi
}

# One unreachable source fails an update, though the others may hold all that is needed.
update_lists() { "$@" -qq update || say "some package lists could not be fetched"; }

as_root() { if ((EUID == 0)); then "$@"; else sudo -n "$@"; fi; }

# The tests start a PostgreSQL of their own, so the package must not create and start one for the system.
hold_back_system_cluster() {
  as_root mkdir -p "$(dirname "$NO_CLUSTER")"
  echo "create_main_cluster = false" | as_root tee "$NO_CLUSTER" >/dev/null
  trap 'as_root rm -f "$NO_CLUSTER"' EXIT
}

install_system_wide() {
  local apt=(as_root env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=120)
  if [[ " $* " == *" postgresql "* ]]; then hold_back_system_cluster; fi
  update_lists "${apt[@]}"
  "${apt[@]}" -qq install --no-install-recommends "$@" >/dev/null
}

# A link dangles when its target is in a package that the system has already, and that was therefore not unpacked.
link_to_system() {
  local link target
  find "$UNPACKED" -xtype l | while read -r link; do
    target="$(readlink -m "$link")"
    target="${target#"$UNPACKED"}"
    if [[ -e $target ]]; then ln -sfn "$target" "$link"; fi
  done
}

# apt works out what this machine lacks, with lists and a cache of its own, since the system's may be empty.
unpack_locally() {
  local state="$TOOLS/apt" archive
  local apt=(apt-get -o "Dir::State::Lists=$state/lists" -o "Dir::Cache=$state" -o Debug::NoLocking=true)
  mkdir -p "$state/lists/partial" "$state/archives/partial" "$UNPACKED"
  update_lists "${apt[@]}"
  "${apt[@]}" -qq install --download-only --reinstall --no-install-recommends "$@"
  # A newer C library would not match the system's loader.
  rm -f "$state"/archives/libc6_*.deb
  for archive in "$state"/archives/*.deb; do dpkg -x "$archive" "$UNPACKED"; done
  rm -rf "$state"
  link_to_system
  # This linker script names its static half by an absolute path; a bare name is searched for.
  find "$UNPACKED" -name libc.so -type f -exec sed -i 's|/usr/lib/[^ ]*/libc_nonshared|libc_nonshared|' {} +
}

write_wrapper() {
  mkdir -p "$TOOLS/bin"
  cat >"$TOOLS/bin/$1" <<WRAPPER
#!/bin/sh
root="\$(cd "\$(dirname "\$0")/../root" && pwd)"
arch=$(uname -m)-linux-gnu
export PATH="\$root/usr/bin:\$PATH"
export LD_LIBRARY_PATH="\$root/usr/lib/\$arch:\$root/lib/\$arch:\$root/usr/lib\${LD_LIBRARY_PATH:+:\$LD_LIBRARY_PATH}"
exec $(unpacked_command "$1") "\$@"
WRAPPER
  chmod +x "$TOOLS/bin/$1"
}

install_line() {
  if have brew; then echo "brew install $*"
  elif have dnf; then echo "sudo dnf install $*"
  elif have zypper; then echo "sudo zypper install $*"
  elif have pacman; then echo "yay -S $*"
  elif have nix; then echo "nix-shell -p $*"
  else echo "your package manager (GHDL is also at https://github.com/ghdl/ghdl/releases)"
  fi
}

install_tools() {
  local tool missing=() packages=()
  for tool in "$@"; do have "$tool" || missing+=("$tool"); done
  ((${#missing[@]} > 0)) || return 0
  if ! have apt-get || ! have dpkg; then
    local names="${missing[*]}"
    say "missing $names. Install with: $(install_line "${names/initdb postgres/postgresql}")"
    exit 4
  fi

  read -ra packages <<<"$(for tool in "${missing[@]}"; do debian_packages "$tool"; done | uniq | tr '\n' ' ')"
  if ((EUID == 0)) || sudo -n true 2>/dev/null; then
    say "installing ${packages[*]}"
    install_system_wide "${packages[@]}"
  else
    say "unpacking ${packages[*]} into .tools, without root"
    unpack_locally "${packages[@]}"
    for tool in "${missing[@]}"; do [[ $tool == osu018 ]] || write_wrapper "$tool"; done
  fi
  for tool in "${missing[@]}"; do
    have "$tool" || { say "$tool is installed but not on the PATH"; exit 4; }
  done
}

case "${1:-run}" in
  run) wanted=("${RUN_TOOLS[@]}") ;;
  flows) wanted=("${RUN_TOOLS[@]}" "${FLOW_TOOLS[@]}") ;;
  test) wanted=("${RUN_TOOLS[@]}" "${FLOW_TOOLS[@]}" "${TEST_TOOLS[@]}") ;;
  *) say "usage: setup.sh [run|flows|test]"; exit 2 ;;
esac
install_dependencies
install_tools "${wanted[@]}"
