#!/usr/bin/env bash
# Sets everything up, executes the notebooks, and leaves HTML pages in target/site. See --help.
set -euo pipefail
# shellcheck source=environment/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
"$root/environment/setup.sh"
[[ " $* " != *" --refresh "* ]] || pip_install requirements-test.txt
[ $# != 0 ] || "$root/dcflex" scale --page "$root/target/site/calculator.html"
exec "$(jupyter_python)" "$root/environment/notebooks.py" "$@"
