#!/usr/bin/env bash
# Runs every test. Further arguments go to Maven.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
export DCFLEX_OFFLINE=1
mvn -B --no-transfer-progress verify "$@"
