# shellcheck shell=bash
# Sourced by the scripts beside it. What set-up installs stays in the checkout, under .local/.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
export JUPYTER_PATH=${DCFLEX_JUPYTER_PATH:-$root/.local/jupyter}
export PATH=$root/.local/venv/bin:$PATH

fail() {
  echo "dcflex: $*" >&2
  exit 1
}

offline() {
  [ "${DCFLEX_OFFLINE:-0}" != 0 ]
}

# Installs Debian packages where that needs no password; fails elsewhere.
apt_install() {
  command -v apt-get >/dev/null || return 1
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  if [ "$(id -u)" != 0 ]; then
    sudo -n true 2>/dev/null || return 1
    as_root=(sudo -n "${as_root[@]}")
  fi
  echo "Installing $* ..." >&2
  "${as_root[@]}" apt-get -qq update && "${as_root[@]}" apt-get -qq -y install "$@" >/dev/null
}

need_java() {
  if ! javac -version >/dev/null 2>&1 || ! command -v mvn >/dev/null; then
    apt_install default-jdk-headless maven || fail "install JDK 17 or later and Maven, then run this again."
  fi
}

# Prints the Python that Jupyter is installed in, which need not be the first on PATH.
jupyter_python() {
  local jupyter python
  jupyter=$(command -v jupyter) || return 1
  for python in "$(dirname "$(realpath "$jupyter")")/python3" python3; do
    if "$python" -c "import nbconvert" 2>/dev/null; then
      echo "$python"
      return
    fi
  done
  return 1
}
