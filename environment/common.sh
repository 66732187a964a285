# shellcheck shell=bash
# Sourced by the scripts beside it. What set-up installs stays in the checkout, under .local/.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# Binder names its own Python environment here.
venv=${DCFLEX_PYTHON_PREFIX:-$root/.local/venv}
export JUPYTER_PATH=${DCFLEX_JUPYTER_PATH:-$root/.local/jupyter}
export PATH=$venv/bin:$PATH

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

# Installs the pins in a file of this folder into the Python environment, once for each state of that file.
pip_install() {
  local pins=$root/environment/$1 installed=$venv/dcflex-$1
  cmp -s "$pins" "$installed" && "$venv/bin/python" -c "" 2>/dev/null && return
  echo "Installing the Python packages of environment/$1 ..." >&2
  "$venv/bin/python" -m pip install -q --disable-pip-version-check --retries 2 -r "$pins" && cp "$pins" "$installed"
}

# Prints the feature release of the JDK that builds and runs dcflex, such as 17; nothing if there is none.
jdk_release() {
  "${JAVA_HOME:+$JAVA_HOME/bin/}javac" -version 2>&1 | sed -nE 's/^javac (1\.)?([0-9]+).*/\2/p' || true
}

need_java() {
  local release
  release=$(jdk_release)
  if [ -n "${JAVA_HOME:-}" ] && [ -z "$release" ]; then
    fail "JAVA_HOME is $JAVA_HOME, which holds no JDK. Set it to JDK 17 or later, or unset it."
  fi
  if [ -z "$release" ]; then
    apt_install default-jdk-headless || fail "install JDK 17 or later and Maven, then run this again."
    release=$(jdk_release)
  fi
  [ "${release:-0}" -ge 17 ] ||
    fail "this is JDK $release, and dcflex needs 17 or later. Install one and set JAVA_HOME to it."
  command -v mvn >/dev/null || apt_install maven || fail "install Maven, then run this again."
}

# Runs a file of tests in src/test/python, which may import the modules of this folder.
python_tests() {
  PYTHONPATH=$root/environment "$(jupyter_python)" "$root/src/test/python/$1" "${@:2}"
}

# Runs a notebook in its folder, and prints it with its outputs.
run_notebook() {
  "$(jupyter_python)" "$root/environment/kernels.py" "$1"
}

# Prints the Python that Jupyter is installed in, which need not be the first on PATH.
jupyter_python() {
  local jupyter python
  jupyter=$(command -v jupyter) || return 1
  for python in "$(dirname "$(realpath "$jupyter")")/python3" python3; do
    if "$python" -c "import importlib.util as u; exit(not u.find_spec('nbconvert'))" 2>/dev/null; then
      echo "$python"
      return
    fi
  done
  return 1
}
