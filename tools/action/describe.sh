#!/usr/bin/env bash
# Writes the action's outputs, and on a pull request the job's summary.
set -euo pipefail

REFUSED=1
NOTHING_TO_RELEASE=4
# GitHub drops a step's summary of over 1 MiB.
SUMMARY_BYTES=1000000

# A plan may be of several packages, and nothing is built from it yet.
[ -z "$INPUT_SAVE_PLAN" ] || exit 0

folder=$(mktemp -d "$RUNNER_TEMP/annotag.XXXXXX")
notes=$folder/notes.md
ref=HEAD
pushed=
next=

# Runs one of annotag's commands on the package and the ref of this build.
ask() {
  annotag "$1" --ref="$ref" ${INPUT_PACKAGE:+"--package=$INPUT_PACKAGE"} "${@:2}"
}

# A commit can have several releases, so the one that was pushed is asked for by name.
find_pushed_release() {
  [[ $GITHUB_REF == refs/tags/* ]] || return 0
  [ "$(git rev-parse --quiet --verify "$GITHUB_REF^{commit}")" = "$(git rev-parse HEAD)" ] || return 0
  local name=${GITHUB_REF#refs/tags/} kind=release
  if [[ $name =~ ^amend/(.+)/[0-9]+$ ]]; then name=${BASH_REMATCH[1]} kind=amendment; fi
  take_if_release "$name" $kind
}

# Makes the tag this build's release, if it is one of the package.
take_if_release() {
  local name=$1 kind=$2 found status=0
  found=$(ask show --get tag -- "$name" 2>"$folder/error") || status=$?
  if [ $status -gt $REFUSED ]; then
    cat "$folder/error" >&2
    exit $status
  fi
  if [ "$found" = "$name" ]; then ref=refs/tags/$name pushed=$kind; fi
}

draft_next_release() {
  local status=0
  next=$(ask next 2>"$folder/error") || status=$?
  if [ $status = 0 ]; then
    ask draft --format markdown -o "$notes"
  elif [ $status = $NOTHING_TO_RELEASE ]; then
    : >"$notes"
  else
    cat "$folder/error" >&2
    exit $status
  fi
}

summarise() {
  if [ -n "$next" ]; then
    # shellcheck disable=SC2016
    printf '## Next version: `%s`\n\n' "$next"
    head -c $SUMMARY_BYTES "$notes"
  else
    printf '## Nothing to release\n\n'
    sed 's/^annotag: error: //; s/^/    /' "$folder/error"
  fi
}

variable() { sed -n "s/^ANNOTAG_$1=//p" "$folder/variables"; }

for name in $RELEASED; do [ -n "$pushed" ] || take_if_release "$name" release; done
[ -n "$pushed" ] || find_pushed_release
ask env --format github -o "$folder/variables"
tag=
if [ "$(variable DISTANCE)" = 0 ]; then tag=$(variable TAG); fi
if [ -n "$tag" ]; then ask notes -o "$notes" -- "$tag"; else draft_next_release; fi

{
  echo "version=$(variable VERSION)"
  echo "tag=$tag"
  echo "prerelease=$(variable PRERELEASE)"
  echo "latest=$(variable LATEST)"
  echo "notes=$notes"
  echo "pushed=$pushed"
  echo "next=$next"
  sed -n 's/^ANNOTAG_VERSION_//p' "$folder/variables" | while IFS= read -r line; do
    echo "version-$(echo "${line%%=*}" | tr '[:upper:]' '[:lower:]')=${line#*=}"
  done
} >>"$GITHUB_OUTPUT"

if [[ $GITHUB_EVENT_NAME == pull_request ]]; then summarise >>"$GITHUB_STEP_SUMMARY"; fi
