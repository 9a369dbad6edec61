# To make these tags: annotag release --plan FILE --push
format: 1
commit: "4f1c2a9be07d35c6881f0a7d52e9b3c4a6d81e70"
tags:
  - name: core/v1.5.0
    reason: added asks for a minor step
    after: [core/v1.4.0]
    message: |-
      summary: Read from a pipe

      changes:
        added:
          - "Read from a pipe (#12)"
  - name: cli/v0.1.0
    reason: the first release
    after: []
    message: "summary: The first release"
