name: annotag
description: Install annotag, check the pushed tag, plan or make a release, and give the version and the release notes
branding: { icon: tag, color: blue }

inputs:
  check:
    description: true judges the tag that the run is for, all judges every tag, and false none
    default: "true"
  amend:
    description: true drafts and pushes notes if the run is for a lightweight release tag, as the web page makes
    default: "false"
  package:
    description: The package of a monorepo; needed unless a pushed tag names it
    default: ""
  save-plan:
    description: Plans the next release, and writes the plan to this file and to the job's summary
    default: ""
  plan:
    description: Makes and pushes the tags that this file plans
    default: ""
  arguments:
    description: More words for annotag release, such as minor, --pre or --all
    default: ""
  working-directory:
    description: Where the checkout is
    default: .
  token:
    description: Fetches and pushes if the checkout kept no credentials
    default: ${{ github.token }}

outputs:
  version:
    description: The version of this build
    value: ${{ steps.describe.outputs.version }}
  tag:
    description: The release's tag; empty between releases
    value: ${{ steps.describe.outputs.tag }}
  tags:
    description: With save-plan or plan, the tags in the order of publishing, with spaces between
    value: ${{ steps.release.outputs.tags }}
  prerelease:
    description: true for a prerelease or a build between releases, else false
    value: ${{ steps.describe.outputs.prerelease }}
  latest:
    description: true for the highest final release that is not yanked, else false; empty if unknown
    value: ${{ steps.describe.outputs.latest }}
  notes:
    description: The path of a Markdown file with the release's notes, or between releases the draft
    value: ${{ steps.describe.outputs.notes }}
  pushed:
    description: release or amendment if the run is for such a tag, else empty
    value: ${{ steps.describe.outputs.pushed }}
  next:
    description: Between releases, the next version; empty if there is nothing to release
    value: ${{ steps.describe.outputs.next }}
  version-semver:
    description: The version in style semver; empty if it has no such spelling
    value: ${{ steps.describe.outputs.version-semver }}
  version-deb:
    description: The version in style deb; empty if it has no such spelling
    value: ${{ steps.describe.outputs.version-deb }}
  version-rpm:
    description: The version in style rpm; empty if it has no such spelling
    value: ${{ steps.describe.outputs.version-rpm }}
  version-pep440:
    description: The version in style pep440; empty if it has no such spelling
    value: ${{ steps.describe.outputs.version-pep440 }}
  version-gem:
    description: The version in style gem; empty if it has no such spelling
    value: ${{ steps.describe.outputs.version-gem }}
  version-docker:
    description: The version in style docker; empty if it has no such spelling
    value: ${{ steps.describe.outputs.version-docker }}
  version-maven:
    description: The version in style maven; empty if it has no such spelling
    value: ${{ steps.describe.outputs.version-maven }}
  version-nuget:
    description: The version in style nuget; empty if it has no such spelling
    value: ${{ steps.describe.outputs.version-nuget }}
  version-windows:
    description: The version in style windows; empty if it has no such spelling
    value: ${{ steps.describe.outputs.version-windows }}
  version-go:
    description: The version in style go; empty if it has no such spelling
    value: ${{ steps.describe.outputs.version-go }}
  version-describe:
    description: The version in style describe; empty if it has no such spelling
    value: ${{ steps.describe.outputs.version-describe }}
  version-arch:
    description: The version in style arch; empty if it has no such spelling
    value: ${{ steps.describe.outputs.version-arch }}
  version-apk:
    description: The version in style apk; empty if it has no such spelling
    value: ${{ steps.describe.outputs.version-apk }}

runs:
  using: composite
  steps:
    - name: Install annotag
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/tools/action/install.sh"
    - name: Fetch the history and the tags
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        INPUT_TOKEN: ${{ inputs.token }}
      run: bash "$GITHUB_ACTION_PATH/tools/action/repair.sh"
    - name: Give a lightweight release its notes
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        INPUT_AMEND: ${{ inputs.amend }}
        INPUT_TOKEN: ${{ inputs.token }}
      run: bash "$GITHUB_ACTION_PATH/tools/action/amend.sh"
    - name: Check tags
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        INPUT_CHECK: ${{ inputs.check }}
      run: bash "$GITHUB_ACTION_PATH/tools/action/check.sh"
    - name: Plan or release
      id: release
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        INPUT_SAVE_PLAN: ${{ inputs.save-plan }}
        INPUT_PLAN: ${{ inputs.plan }}
        INPUT_ARGUMENTS: ${{ inputs.arguments }}
        INPUT_PACKAGE: ${{ inputs.package }}
        INPUT_TOKEN: ${{ inputs.token }}
      run: bash "$GITHUB_ACTION_PATH/tools/action/release.sh"
    - name: Describe the build
      id: describe
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        INPUT_PACKAGE: ${{ inputs.package }}
        INPUT_SAVE_PLAN: ${{ inputs.save-plan }}
        RELEASED: ${{ steps.release.outputs.tags }}
      run: bash "$GITHUB_ACTION_PATH/tools/action/describe.sh"
