#!/usr/bin/env bash
# actions/checkout fetches one commit by default, and can make a lightweight tag of an annotated one.
set -euo pipefail

if ! shallow=$(git rev-parse --is-shallow-repository); then
  echo "::error title=annotag::git can read no checkout here. Put actions/checkout before the action, and install git before that."
  exit 1
fi
flags=(--quiet --force --tags --no-recurse-submodules)
if [ "$shallow" = true ]; then flags+=(--unshallow); fi

# shellcheck source=tools/action/git.sh
. "$GITHUB_ACTION_PATH/tools/action/git.sh"

if ! git fetch "${flags[@]}" origin; then
  echo "::error title=annotag::The history and tags cannot be fetched from origin. Give the action a token that can read the repository."
  exit 1
fi
# The gate's settings come from the default branch. Where origin names none, annotag tries main and master.
git remote set-head origin --auto >/dev/null 2>&1 || true
