# shellcheck shell=bash
# Installs the programs that the steps need, from Debian and from conda-forge. A step sources this
# file and names its own packages, so that it can be run alone. Steps may run side by side: each
# installer is behind a lock, and whoever comes second finds the work done.

# Where tools that are not Debian's are kept between runs.
ci_cache=${XDG_CACHE_HOME:-$HOME/.cache}/pos-ci

# locked NAME COMMAND...: runs the command once no other holds the lock of that name.
locked() (
  mkdir -p "$ci_cache"
  exec 9>"$ci_cache/$1.lock"
  flock 9
  shift
  "$@"
)

# debian PACKAGE...: installs those of Debian's packages that are missing, which needs root.
# Write PROGRAM=PACKAGE, as in coqc=coq, where that program from any source will do.
debian() {
  local wanted missing=()
  for wanted; do
    debian_has "$wanted" || missing+=("${wanted#*=}")
  done
  ((${#missing[@]} == 0)) || locked apt debian_install "${missing[@]}"
}

debian_has() {
  if [[ $1 == *=* ]]; then
    command -v "${1%=*}" >/dev/null
  else
    [[ $(dpkg-query --show --showformat '${db:Status-Status}' "$1" 2>/dev/null) == installed ]]
  fi
}

debian_install() {
  local updated=$ci_cache/apt-updated
  # An hour outlasts a run, so that the lists are fetched once in each.
  if [[ -z $(find "$updated" -mmin -60 2>/dev/null) ]]; then
    apt-get update -qq || return
    touch "$updated"
  fi
  # Syncing each file to the disk would take longer than unpacking it.
  DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends \
    -o DPkg::Lock::Timeout=600 -o Dpkg::Options::=--force-unsafe-io -o Dpkg::Use-Pty=0 "$@" >/dev/null
}

# conda_forge PACKAGE=VERSION: installs the package, unless it is there, and prints the folder
# of its programs. Without micromamba it says so and fails, and the caller decides what follows.
conda_forge() {
  local prefix=$ci_cache/${1/=/-}
  [[ -e $prefix/installed ]] || locked conda conda_install "$prefix" "$1" >&2 || return
  echo "$prefix/bin"
}

conda_install() {
  local prefix=$1 package=$2
  [[ ! -e $prefix/installed ]] || return 0
  if ! command -v micromamba >/dev/null; then
    echo "conda-forge's $package needs micromamba, which is not on PATH"
    return 1
  fi
  rm -rf "$prefix" # what an interrupted run left
  micromamba create --quiet -y -p "$prefix" -c conda-forge "$package" || return
  touch "$prefix/installed"
}
