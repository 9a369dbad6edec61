name: Release

on:
  push:
    tags: ["v[0-9]*"]

permissions:
  contents: read

defaults:
  run: { shell: bash }

jobs:
  check:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@d23441a48e516b6c34aea4fa41551a30e30af803 # v6.1.0
        with: { fetch-depth: 0, persist-credentials: false }
      - uses: denoland/setup-deno@667a34cdef165d8d2b2e98dde39547c9daac7282 # v2.0.4
        with: { deno-version: 2.9.6 }
      - run: deno task build
      - run: dist/annotag check --format github "$GITHUB_REF_NAME"
      - run: dist/annotag version --exact --ref "$GITHUB_REF_NAME"
      - run: deno task wheel
      - uses: actions/upload-artifact@bbbca2ddaa5d8feaa63e36b76fdaad77386f024f # v7.0.0
        with: { name: wheel, path: dist/wheel, if-no-files-found: error }

  test:
    needs: check
    uses: ./.github/workflows/test.yml # zizmor: ignore[self-repository] actionlint refuses `$/`

  publish:
    needs: test
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@d23441a48e516b6c34aea4fa41551a30e30af803 # v6.1.0
        with: { fetch-depth: 0, persist-credentials: false }
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with: { path: out, merge-multiple: true }
      - name: Publish, with checksums and with notes from annotag itself
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          annotag=out/annotag-x86_64-unknown-linux-gnu
          chmod +x $annotag
          $annotag notes "$GITHUB_REF_NAME" -o notes.md
          $annotag stamp
          npm pack --pack-destination out
          # GitHub would rename these, and the checksums would then name no file.
          for file in out/*~*; do [ ! -e "$file" ] || mv "$file" "${file//\~/.}"; done
          (cd out && sha256sum -- * > ../SHA256SUMS)
          gh release create "$GITHUB_REF_NAME" out/* SHA256SUMS --verify-tag --notes-file notes.md \
            --prerelease="$($annotag show "$GITHUB_REF_NAME" --get prerelease)"
