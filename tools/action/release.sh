#!/usr/bin/env bash
# Saves a release's plan, or carries one out. The output is its tags, in the order of publishing.
set -euo pipefail

NOTHING_TO_RELEASE=4
# GitHub drops a step's summary of over 1 MiB.
SUMMARY_BYTES=1000000

[ -n "$INPUT_SAVE_PLAN$INPUT_PLAN" ] || exit 0
# shellcheck source=tools/action/git.sh
. "$GITHUB_ACTION_PATH/tools/action/git.sh"

read -ra arguments <<<"${INPUT_ARGUMENTS//$'\n'/ }"
if [ -n "$INPUT_PLAN" ]; then arguments+=("--plan=$INPUT_PLAN" --push=origin); fi
if [ -n "$INPUT_SAVE_PLAN" ]; then
  arguments+=("--save-plan=$INPUT_SAVE_PLAN" ${INPUT_PACKAGE:+"--package=$INPUT_PACKAGE"})
fi

status=0
tags=$(annotag release "${arguments[@]}") || status=$?
if [ $status = $NOTHING_TO_RELEASE ]; then
  echo "## Nothing to release" >>"$GITHUB_STEP_SUMMARY"
  exit 0
fi
[ $status = 0 ] || exit $status
echo "tags=${tags//$'\n'/ }" >>"$GITHUB_OUTPUT"

if [ -n "$INPUT_SAVE_PLAN" ]; then
  # Indented, the plan is shown as it is, whatever Markdown its notes hold.
  {
    printf '## Release plan\n\n'
    sed 's/^/    /' <"$INPUT_SAVE_PLAN" | head -c $SUMMARY_BYTES || true
  } >>"$GITHUB_STEP_SUMMARY"
fi
