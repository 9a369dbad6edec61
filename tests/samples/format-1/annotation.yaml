format: 1
summary: Faster imports                # one line
date: 2024-03-04T05:06:07+01:00
author: Release Team <team@example.org>
notes: |
  Imports are **twice** as fast. Café, 1.10 and no stay as typed.
changes:
  fixed:
    - text: Crash on empty input
      scope: parser
      refs: ["#12"]
      commits: [0123456]
      authors: [Parser Team]
  added:
    - A `--json` flag
debian: { distribution: trixie, urgency: high, revision: "2", epoch: 1, closes: [1034567] }
rpm: { release: "2" }
meta: { ticket: REL-42, api: 1.10, audited: no }
