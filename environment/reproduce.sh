#!/usr/bin/env bash
# Sets everything up, runs the notebooks, and makes the site in target/site. See --help.
set -euo pipefail
# shellcheck source=environment/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
"$root/environment/setup.sh"
case " $* " in
  *" --refresh "*) pip_install requirements-test.txt ;;
  *" --solutions "* | *" --try-it "* | *" --time "* | *" --plain "* | *" --set"* | *" --help "*) ;;
  *) pip_install requirements-book.txt || set -- --plain "$@" ;;
esac
exec "$(jupyter_python)" "$root/environment/notebooks.py" "$@"
