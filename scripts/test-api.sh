#!/usr/bin/env bash
# Runs Schemathesis against the API. Where the system allows, that happens in a network namespace
# with only loopback, so that no generated request can reach another host.
set -euo pipefail
cd "$(dirname "$0")/.."

# These may download, so they come first.
node scripts/prepare.js
npx tsx -e "import('./tests/support/python.ts').then((m) => m.pythonTool('schemathesis'))"

run=(node_modules/.bin/vitest run --project api "$@")
isolate=(unshare --net)
((EUID == 0)) || isolate+=(--map-current-user --keep-caps)
if "${isolate[@]}" ip link set lo up 2>/dev/null; then
  exec "${isolate[@]}" sh -c 'ip link set lo up && exec "$@"' sh "${run[@]}"
fi
echo 'No network namespace can be made here. The hooks alone keep source URLs on loopback.' >&2
exec "${run[@]}"
