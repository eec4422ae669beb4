#!/usr/bin/env bash
# Builds the wheel, installs it in a new environment, and makes a report from another folder.
set -euo pipefail
project=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

.venv/bin/python -m build --outdir "$work/dist" . >"$work/build.log" 2>&1 || { cat "$work/build.log"; exit 1; }
.venv/bin/python -m venv "$work/venv"
"$work/venv/bin/python" -m pip install --quiet --constraint requirements.lock "$work"/dist/*.whl

cd "$work"
venv/bin/raschet new flow-path valve.yaml
examples=$(venv/bin/python -c 'import raschet.examples as e; print(e.__path__[0])')
venv/bin/raschet build valve.yaml "$examples" --format pdf,html >/dev/null
"$project/.venv/bin/raschet" build valve.yaml "$project/inputs" -o expected >/dev/null
venv/bin/raschet build valve.yaml --format docx >/dev/null
venv/bin/python - <<'PYTHON'
from pathlib import Path
from raschet.web.server import make_app

client = make_app(Path(), 80).test_client()
for page in ("/new", "/dossiers/valve.yaml", "/static/editor.js"):
    assert client.get(page).status_code == 200, page
PYTHON
for pdf in expected/*.pdf; do
    cmp "$pdf" "outputs/$(basename "$pdf")"
done
echo "The wheel prints the same reports as the checkout."
