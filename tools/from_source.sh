#!/bin/sh
# Runs annotag from this copy of its source, for the GitHub Action and for pre-commit.
set -eu
top=$(cd "$(dirname "$0")/.." && pwd)

# A build also stops working when the Deno that made it leaves npm's cache.
if ! "$top/dist/annotag" --version >/dev/null 2>&1; then
  if ! command -v npx >/dev/null; then
    echo "annotag: error: building annotag needs npx. Install Node 18 or later." >&2
    exit 3
  fi
  (
    # In a hook these name the user's repository, whose version is not annotag's.
    # shellcheck disable=SC2046
    unset $(git rev-parse --local-env-vars)
    cd "$top"
    npx --yes deno@2.9.6 task --quiet build </dev/null >&2
  )
fi
exec "$top/dist/annotag" "$@"
