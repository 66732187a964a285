#!/usr/bin/env bash
# Sets everything up and opens JupyterLab on loopback, with its token on. Arguments go to Jupyter.
set -euo pipefail
# shellcheck source=environment/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
"$root/environment/setup.sh"
cd "$root"
# These settings open Markdown pages rendered, and begin at the first notebook.
export JUPYTER_CONFIG_PATH=$root/environment/jupyter${JUPYTER_CONFIG_PATH:+:$JUPYTER_CONFIG_PATH}
front=notebook
if jupyter lab --version >/dev/null 2>&1; then
  front=lab
fi
if [ "$(id -u)" = 0 ]; then
  set -- --allow-root "$@"
fi
exec jupyter "$front" --ip=127.0.0.1 "$@"
