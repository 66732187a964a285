#!/usr/bin/env bash
# Sets everything up and runs every test, the notebooks included. Arguments go to Maven.
set -euo pipefail
# shellcheck source=environment/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
"$root/environment/setup.sh"
pip_install requirements-test.txt || echo "dcflex: the test of the kernel protocol is skipped, as pip failed." >&2
command -v "${DCFLEX_CHROMIUM:-chromium}" >/dev/null || apt_install chromium ||
  echo "dcflex: the browser tests are skipped. Install Chromium, or name it in DCFLEX_CHROMIUM." >&2
cd "$root"
DCFLEX_OFFLINE=1 mvn -B --no-transfer-progress verify -Dunit.forks=2 "$@"
