#!/usr/bin/env bash
# Builds the library, finds or installs Jupyter, and installs the Java kernel. Safe to repeat.
set -euo pipefail
# shellcheck source=environment/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

kernel=$JUPYTER_PATH/kernels/java

has_jupyter() {
  jupyter_python >/dev/null &&
    { jupyter lab --version || jupyter notebook --version; } >/dev/null 2>&1
}

install_jupyter_with_pip() {
  offline && return 1
  echo "Installing Jupyter into .local/venv ..." >&2
  python3 -m venv "$root/.local/venv" &&
    "$root/.local/venv/bin/pip" install -q --retries 1 jupyterlab nbconvert && return
  rm -rf "$root/.local/venv"
  return 1
}

install_kernel() {
  rm -f "$kernel/proven"
  "$root/dcflex" kernel install --kind "$1" --into "$JUPYTER_PATH" >/dev/null
}

kernel_works() {
  local probe=$root/environment/probe.ipynb
  DCFLEX_STATIC=1 jupyter nbconvert --to notebook --execute --stdout "$probe" >/dev/null 2>"$JUPYTER_PATH/probe.log"
}

need_java
has_jupyter || install_jupyter_with_pip || apt_install jupyter-notebook jupyter-nbconvert ||
  fail "install Jupyter (pip install jupyterlab nbconvert), then run this again."
if [ "$(uname)" = Linux ] && [ -z "$(fc-list 2>/dev/null)" ]; then
  apt_install fontconfig fonts-dejavu-core || echo "dcflex: figures need fontconfig and a font, such as DejaVu." >&2
fi
"$root/dcflex" --version

if [ -f "$kernel/proven" ] && [ "$(cat "$kernel/proven")" = "$root ${IJAVA_ZIP:-}" ]; then
  exit 0
fi
if { [ -n "${IJAVA_ZIP:-}" ] || ! offline; } && install_kernel ijava && kernel_works; then
  echo "Kernel: stock IJava."
elif [ -n "${IJAVA_ZIP:-}" ]; then
  fail "IJAVA_ZIP=$IJAVA_ZIP gives no working kernel. Name the release zip of IJava 1.3.0, or unset it."
else
  install_kernel own
  kernel_works || fail "the kernel cannot run a cell; see $JUPYTER_PATH/probe.log."
  echo "Kernel: dcflex's own, as IJava cannot be had here."
fi
echo "$root ${IJAVA_ZIP:-}" >"$kernel/proven"
