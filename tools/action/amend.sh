#!/usr/bin/env bash
# A release that is made on the web page has a lightweight tag. This drafts and pushes its notes.
set -euo pipefail

REFUSED=1

case $INPUT_AMEND in
  true) ;;
  false) exit 0 ;;
  *)
    echo "::error title=annotag::The input amend must be true or false."
    exit 2
    ;;
esac

name=${GITHUB_REF#refs/tags/}
[[ $GITHUB_REF == refs/tags/* && $(git cat-file -t "$GITHUB_REF" 2>/dev/null) == commit ]] || exit 0
[ -z "$(git for-each-ref "refs/tags/amend/$name/")" ] || exit 0

status=0
found=$(annotag show --lightweight --get tag -- "$name") || status=$?
[ $status -le $REFUSED ] || exit $status
[ "$found" = "$name" ] || exit 0

# shellcheck source=tools/action/git.sh
. "$GITHUB_ACTION_PATH/tools/action/git.sh"
annotag amend --edit=false --push=origin -- "$name"
