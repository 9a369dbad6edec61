# shellcheck shell=bash
# Sourced by the steps that talk to origin. It holds for every git that they start, annotag's too.

add_git_setting() {
  local count=${GIT_CONFIG_COUNT:-0}
  export "GIT_CONFIG_KEY_$count=$1" "GIT_CONFIG_VALUE_$count=$2" GIT_CONFIG_COUNT=$((count + 1))
}

# git asks only if the forge wants credentials. So the token is in no file and on no command line.
add_git_setting credential.helper ""
# shellcheck disable=SC2016
add_git_setting "credential.$GITHUB_SERVER_URL.helper" \
  '!f() { echo username=x-access-token; echo "password=$INPUT_TOKEN"; }; f'
export GIT_TERMINAL_PROMPT=0

# A tag needs a tagger, and a runner has none.
if ! git config user.email >/dev/null; then
  add_git_setting user.name "github-actions[bot]"
  add_git_setting user.email "41898282+github-actions[bot]@users.noreply.github.com"
fi
