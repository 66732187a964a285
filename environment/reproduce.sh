#!/usr/bin/env bash
# Sets everything up, executes every notebook, and leaves HTML pages in target/site.
# With --refresh it rewrites the notebooks' own outputs instead, as pictures with no scripts.
set -euo pipefail
# shellcheck source=environment/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"
case "$*" in
  "" | --refresh) ;;
  *) fail "unknown arguments '$*'. Give none, or --refresh." ;;
esac
"$root/environment/setup.sh"
cd "$root/notebooks"
execute=(jupyter nbconvert --execute --ExecutePreprocessor.timeout=-1 --ExecutePreprocessor.record_timing=False)
if [ $# = 1 ]; then
  DCFLEX_STATIC=1 "${execute[@]}" --to notebook --inplace ./*.ipynb
else
  "${execute[@]}" --to html --output-dir "$root/target/site" ./*.ipynb
  python3 "$root/environment/pages.py" "$root/target/site"
  echo "Open $root/target/site/index.html"
fi
